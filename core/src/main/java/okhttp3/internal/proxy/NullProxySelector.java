package okhttp3.internal.proxy;

import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses a direct connection for every URL. */
public class NullProxySelector extends ProxySelector {
  public static final NullProxySelector INSTANCE = new NullProxySelector();

  public NullProxySelector() {}

  @Override
  public List<Proxy> select(@Nullable URI uri) {
    if (uri == null) {
      throw new IllegalArgumentException("uri must not be null");
    }
    return Collections.singletonList(Proxy.NO_PROXY);
  }

  @Override
  public void connectFailed(
      @Nullable URI uri, @Nullable SocketAddress address, @Nullable IOException failure) {
    // There is no other route to prefer.
  }
}
