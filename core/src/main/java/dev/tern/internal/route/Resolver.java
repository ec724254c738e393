package dev.tern.internal.route;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Cancellation;
import dev.tern.internal.io.Mailbox;
import dev.tern.internal.url.IpLiterals;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import okhttp3.Dns;
import org.jspecify.annotations.Nullable;

/** Waits for a host's addresses, for as long as the call lasts. */
final class Resolver implements Dns.Callback {
  /** RFC 8305 §3: how long further answers are waited for, once there is enough to connect. */
  private static final long RESOLUTION_DELAY_NANOS = 50_000_000L;

  /** Posted when both families have an address, and the look-up goes on. */
  private static final Object ENOUGH = new Object();

  private final List<InetAddress> found = new ArrayList<>();
  private final Mailbox<Object> outcome = new Mailbox<>();

  private boolean hasIpv4;
  private boolean hasIpv6;

  private Resolver() {}

  /** Returns the address that {@code host} spells, or null if it is a name. */
  static @Nullable InetAddress literal(String host) throws UnknownHostException {
    byte[] address = IpLiterals.parse(host);
    return address == null ? null : InetAddress.getByAddress(address);
  }

  /** Returns at least one address. */
  static List<InetAddress> resolve(Dns dns, String host, int port, Cancellation cancellation)
      throws IOException {
    Dns.Request request;
    try {
      request = new Dns.Request(host, port);
    } catch (IllegalArgumentException e) {
      throw new UnknownHostException(e.getMessage());
    }
    Resolver resolver = new Resolver();
    Dns.Call lookup = dns.newCall(request);
    lookup.enqueue(resolver);
    Object outcome = null;
    try {
      outcome = resolver.outcome.take(cancellation, Alarm.NEVER);
      if (outcome == ENOUGH) {
        // A look-up that outlasts this is left to finish, since its answers may be cached.
        resolver.outcome.take(cancellation, RESOLUTION_DELAY_NANOS);
      }
    } finally {
      if (outcome == null) {
        lookup.cancel();
      }
    }
    List<InetAddress> addresses = resolver.addresses();
    if (!addresses.isEmpty()) {
      return addresses; // One family's answer is enough, even if the other's query failed.
    }
    if (outcome instanceof Lookup.Crash crash && crash.getCause() instanceof RuntimeException bug) {
      throw bug;
    }
    if (outcome instanceof Lookup.Crash crash && crash.getCause() instanceof Error bug) {
      throw bug;
    }
    throw outcome instanceof IOException failure
        ? failure
        : new UnknownHostException(dns + " returned no addresses for " + host);
  }

  private synchronized List<InetAddress> addresses() {
    return List.copyOf(found);
  }

  @Override
  public synchronized void onRecords(
      Dns.Call call, boolean last, List<? extends Dns.Record> records) {
    boolean hadEnough = hasIpv4 && hasIpv6;
    for (Dns.Record record : records) {
      if (record instanceof Dns.Record.IpAddress ip) {
        found.add(ip.address());
        hasIpv4 |= ip.address() instanceof Inet4Address;
        hasIpv6 |= ip.address() instanceof Inet6Address;
      }
    }
    if (last) {
      outcome.post(this);
    } else if (hasIpv4 && hasIpv6 && !hadEnough) {
      outcome.post(ENOUGH);
    }
  }

  @Override
  public void onFailure(Dns.Call call, IOException e) {
    outcome.post(e);
  }
}
