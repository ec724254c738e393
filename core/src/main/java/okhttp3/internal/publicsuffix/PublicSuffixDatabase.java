package okhttp3.internal.publicsuffix;

import dev.tern.internal.url.Hosts;
import dev.tern.internal.url.PublicSuffixes;
import java.net.IDN;
import org.jspecify.annotations.Nullable;

/** The Public Suffix List that cookies and {@code HttpUrl.topPrivateDomain} go by. */
public final class PublicSuffixDatabase {
  private static final PublicSuffixDatabase SHARED = new PublicSuffixDatabase();

  public PublicSuffixDatabase() {}

  public static PublicSuffixDatabase get() {
    return SHARED;
  }

  /** Returns the public suffix with one more label, as {@code domain} spells them, or null. */
  public @Nullable String getEffectiveTldPlusOne(String domain) {
    String canonical = Hosts.canonicalize(domain);
    String found = canonical == null ? null : PublicSuffixes.registrableDomain(canonical);
    return found == null || domain.contains("xn--") ? found : IDN.toUnicode(found);
  }
}
