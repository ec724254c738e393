package dev.tern.internal.tls;

import java.security.cert.Certificate;
import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of certificates that is worked out when first read. A handshake keeps such a
 * list without copying it, so calls that never look at the chain do not pay for its signatures.
 */
public abstract class DeferredChain extends AbstractList<Certificate> {
  private volatile @Nullable List<? extends Certificate> computed;

  DeferredChain() {}

  /** May run more than once when threads race. */
  abstract List<? extends Certificate> compute();

  private List<? extends Certificate> certificates() {
    List<? extends Certificate> result = computed;
    if (result == null) {
      result = compute();
      computed = result;
    }
    return result;
  }

  @Override
  public final Certificate get(int index) {
    return certificates().get(index);
  }

  @Override
  public final int size() {
    return certificates().size();
  }
}
