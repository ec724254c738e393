package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.route.Lookup;
import dev.tern.internal.url.Hosts;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Finds a host's addresses. It is used from many threads at once. */
public interface Dns {
  /** The platform's resolver. */
  Dns SYSTEM =
      new Dns() {
        @Override
        public List<InetAddress> lookup(String hostname) throws UnknownHostException {
          return Lookup.system(requireNonNull(hostname, "hostname"));
        }

        @Override
        public String toString() {
          return "Dns.SYSTEM";
        }
      };

  /**
   * Returns the addresses to try, the best first. It may block. It runs on the call's thread,
   * unless the call has a timeout, which must be able to leave it behind.
   */
  List<InetAddress> lookup(String hostname) throws UnknownHostException;

  /** Returns a look-up that does not block. By default it runs {@link #lookup} on a worker. */
  default Call newCall(Request request) {
    return new Lookup(this, requireNonNull(request, "request"));
  }

  private static String canonical(String hostname) {
    String host = Hosts.canonicalize(hostname);
    if (host == null) {
      throw new IllegalArgumentException("unexpected hostname: " + hostname);
    }
    return host;
  }

  private static int validPort(int port) {
    if (port < 1 || port > 65535) {
      throw new IllegalArgumentException("unexpected port: " + port);
    }
    return port;
  }

  /** One look-up, which can be started once. */
  interface Call {
    Request getRequest();

    void enqueue(Callback callback);

    void cancel();

    boolean isCanceled();
  }

  /** Receives records in batches, until one is the last or the look-up fails. */
  interface Callback {
    void onRecords(Call call, boolean last, List<? extends Record> records);

    void onFailure(Call call, IOException e);
  }

  /** A host to look up, and the port that will be connected to. */
  final class Request {
    private final String hostname;
    private final int port;

    public Request(String hostname) {
      this(hostname, -1);
    }

    /** A port of -1 means 443. */
    public Request(String hostname, int port) {
      this.hostname = canonical(hostname);
      this.port = port == -1 ? 443 : validPort(port);
    }

    public String hostname() {
      return hostname;
    }

    public int port() {
      return port;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Request that && port == that.port && hostname.equals(that.hostname);
    }

    @Override
    public int hashCode() {
      return Objects.hash(hostname, port);
    }

    @Override
    public String toString() {
      return port == 443 ? hostname : hostname + ":" + port;
    }
  }

  /** One answer about a host. */
  @SuppressWarnings("JavaLangClash") // The name is OkHttp's.
  abstract class Record {
    private Record() {}

    public abstract String getHostname();

    /** An A or AAAA record. */
    public static final class IpAddress extends Record {
      private final String hostname;
      private final InetAddress address;

      public IpAddress(String hostname, InetAddress address) {
        this.hostname = canonical(hostname);
        this.address = requireNonNull(address, "address");
      }

      public String hostname() {
        return hostname;
      }

      @Override
      public String getHostname() {
        return hostname;
      }

      public InetAddress address() {
        return address;
      }

      @Override
      public boolean equals(@Nullable Object other) {
        return other instanceof IpAddress that
            && address.equals(that.address)
            && hostname.equals(that.hostname);
      }

      @Override
      public int hashCode() {
        return Objects.hash(hostname, address);
      }

      @Override
      public String toString() {
        return hostname + "/" + address.getHostAddress();
      }
    }

    /** An HTTPS record (RFC 9460). Tern passes these to listeners of a look-up, and uses none. */
    public static final class ServiceMetadata extends Record {
      private final String hostname;
      private final @Nullable List<Protocol> alpnIds;
      private final int port;
      private final List<InetAddress> ipAddressHints;
      private final @Nullable ByteString echConfigList;

      /** A port of -1 means 443. */
      public ServiceMetadata(
          String hostname,
          @Nullable List<? extends Protocol> alpnIds,
          int port,
          List<? extends InetAddress> ipAddressHints,
          @Nullable ByteString echConfigList) {
        this.hostname = canonical(hostname);
        this.alpnIds = alpnIds == null ? null : List.copyOf(alpnIds);
        this.port = port == -1 ? 443 : validPort(port);
        this.ipAddressHints = List.copyOf(ipAddressHints);
        this.echConfigList = echConfigList;
      }

      public String hostname() {
        return hostname;
      }

      @Override
      public String getHostname() {
        return hostname;
      }

      public @Nullable List<Protocol> alpnIds() {
        return alpnIds;
      }

      public int port() {
        return port;
      }

      public List<InetAddress> ipAddressHints() {
        return ipAddressHints;
      }

      public @Nullable ByteString echConfigList() {
        return echConfigList;
      }

      @Override
      public boolean equals(@Nullable Object other) {
        return other instanceof ServiceMetadata that && parts().equals(that.parts());
      }

      @Override
      public int hashCode() {
        return parts().hashCode();
      }

      private List<@Nullable Object> parts() {
        return Arrays.asList(hostname, alpnIds, port, ipAddressHints, echConfigList);
      }

      @Override
      public String toString() {
        List<String> hints = new ArrayList<>();
        for (InetAddress hint : ipAddressHints) {
          hints.add(hint.getHostAddress());
        }
        return ("ServiceMetadata{" + hostname)
            + (alpnIds == null ? "" : ", alpnIds=" + alpnIds)
            + (port == 443 ? "" : ", port=" + port)
            + (hints.isEmpty() ? "" : ", ipAddressHints=" + hints)
            + (echConfigList == null ? "" : ", echConfigList=" + echConfigList.hex())
            + "}";
      }
    }
  }
}
