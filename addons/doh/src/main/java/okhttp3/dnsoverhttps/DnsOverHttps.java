package okhttp3.dnsoverhttps;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Objects;
import okhttp3.Dns;
import okhttp3.DnsCache;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** Resolves names through a DNS-over-HTTPS server (RFC 8484), and caches the answers. */
public final class DnsOverHttps implements Dns {
  public static final MediaType DNS_MESSAGE = MediaType.get("application/dns-message");
  public static final int MAX_RESPONSE_SIZE = 64 * 1024;

  private final OkHttpClient client;
  private final HttpUrl url;
  private final DnsCache cache;
  private final boolean includeIPv6;
  private final boolean includeServiceMetadata;
  private final boolean post;
  private final boolean resolvePrivateAddresses;
  private final boolean resolvePublicAddresses;

  private DnsOverHttps(Builder builder) {
    OkHttpClient given = Objects.requireNonNull(builder.client, "client not set");
    if (builder.url == null) {
      throw new IllegalStateException("url not set");
    }
    url = builder.url;
    Dns bootstrap =
        builder.bootstrapHosts == null
            ? builder.systemDns
            : new BootstrapDns(url.host(), builder.bootstrapHosts);
    client = given.newBuilder().dns(bootstrap).build();
    cache = builder.cache == null ? new DnsCache() : builder.cache;
    includeIPv6 = builder.includeIPv6;
    includeServiceMetadata = builder.includeServiceMetadata;
    post = builder.post;
    resolvePrivateAddresses = builder.resolvePrivateAddresses;
    resolvePublicAddresses = builder.resolvePublicAddresses;
  }

  /** Returns the addresses, IPv6 first. One family is enough if the other's query fails. */
  @Override
  public List<InetAddress> lookup(String hostname) throws UnknownHostException {
    Dns.Request request;
    try {
      request = new Dns.Request(hostname);
    } catch (IllegalArgumentException e) {
      throw new UnknownHostException(e.getMessage());
    }
    return new Resolution(this, request, false).awaitAddresses();
  }

  /** Returns a call that reports each query's records as they come. */
  @Override
  public Dns.Call newCall(Dns.Request request) {
    return new Resolution(this, request, includeServiceMetadata);
  }

  public OkHttpClient client() {
    return client;
  }

  public HttpUrl url() {
    return url;
  }

  public DnsCache cache() {
    return cache;
  }

  public boolean includeIPv6() {
    return includeIPv6;
  }

  public boolean includeServiceMetadata() {
    return includeServiceMetadata;
  }

  public boolean post() {
    return post;
  }

  public boolean resolvePrivateAddresses() {
    return resolvePrivateAddresses;
  }

  public boolean resolvePublicAddresses() {
    return resolvePublicAddresses;
  }

  /** Needs a client and a URL. */
  public static final class Builder {
    private @Nullable OkHttpClient client;
    private @Nullable HttpUrl url;
    private @Nullable DnsCache cache;
    private @Nullable List<InetAddress> bootstrapHosts;
    private Dns systemDns = Dns.SYSTEM;
    private boolean includeIPv6 = true;
    private boolean includeServiceMetadata = true;
    private boolean post;
    private boolean resolvePrivateAddresses;
    private boolean resolvePublicAddresses = true;

    public Builder() {}

    /** Sets the client that carries the queries. Its own {@code Dns} is not used. */
    public Builder client(OkHttpClient client) {
      this.client = Objects.requireNonNull(client, "client");
      return this;
    }

    public Builder url(HttpUrl url) {
      this.url = Objects.requireNonNull(url, "url");
      return this;
    }

    /** Replaces the resolver's own default cache. */
    public Builder cache(DnsCache cache) {
      this.cache = Objects.requireNonNull(cache, "cache");
      return this;
    }

    /** Sets whether to ask for AAAA records. The default is true. */
    public Builder includeIPv6(boolean includeIPv6) {
      this.includeIPv6 = includeIPv6;
      return this;
    }

    /** Sets whether {@link #newCall} asks for HTTPS records (RFC 9460). The default is true. */
    public Builder includeServiceMetadata(boolean includeServiceMetadata) {
      this.includeServiceMetadata = includeServiceMetadata;
      return this;
    }

    /** Sends queries by POST in place of GET. */
    public Builder post(boolean post) {
      this.post = post;
      return this;
    }

    /**
     * Sets whether to ask about names with no registrable domain, such as {@code localhost}. The
     * default is false.
     */
    public Builder resolvePrivateAddresses(boolean resolvePrivateAddresses) {
      this.resolvePrivateAddresses = resolvePrivateAddresses;
      return this;
    }

    /** Sets whether to ask about all other names. The default is true. */
    public Builder resolvePublicAddresses(boolean resolvePublicAddresses) {
      this.resolvePublicAddresses = resolvePublicAddresses;
      return this;
    }

    /** Gives the addresses of the URL's host, so that {@link #systemDns} is never asked. */
    public Builder bootstrapDnsHosts(@Nullable List<? extends InetAddress> bootstrapDnsHosts) {
      this.bootstrapHosts = bootstrapDnsHosts == null ? null : List.copyOf(bootstrapDnsHosts);
      return this;
    }

    public Builder bootstrapDnsHosts(InetAddress... bootstrapDnsHosts) {
      return bootstrapDnsHosts(List.of(bootstrapDnsHosts));
    }

    /** Sets what resolves the URL's host. The default is {@link Dns#SYSTEM}. */
    public Builder systemDns(Dns systemDns) {
      this.systemDns = Objects.requireNonNull(systemDns, "systemDns");
      return this;
    }

    public DnsOverHttps build() {
      return new DnsOverHttps(this);
    }
  }
}
