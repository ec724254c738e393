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

/** One look-up of a host, whose addresses are handed over as they come (RFC 8305 §3). */
final class Resolver implements Dns.Callback {
  /** How long the first addresses wait for the rest, so that all can be put in order. */
  private static final long RESOLUTION_DELAY_NANOS = 50_000_000L;

  private final Mailbox<Boolean> news = new Mailbox<>();

  // Guarded by this.
  private final List<InetAddress> untaken = new ArrayList<>();
  private boolean hasIpv4;
  private boolean hasIpv6;
  private boolean ended;
  private @Nullable IOException failure;

  /** Returns the address that {@code host} spells, or null if it is a name. */
  static @Nullable InetAddress literal(String host) throws UnknownHostException {
    byte[] address = IpLiterals.parse(host);
    return address == null ? null : InetAddress.getByAddress(address);
  }

  /** Starts the look-up, and returns at least one address. */
  List<InetAddress> resolve(Dns dns, String host, int port, Caller caller) throws IOException {
    Cancellation cancellation = caller.cancellation();
    Dns.Request request;
    try {
      request = new Dns.Request(host, port);
    } catch (IllegalArgumentException e) {
      throw new UnknownHostException(e.getMessage());
    }
    Dns.Call lookup = dns.newCall(request);
    if (lookup instanceof Lookup blocking
        && blocking.isCustom()
        && caller.spareNanos() == Alarm.NEVER) {
      // Here it sees the caller's thread-locals. Only a worker could be left behind by a timeout.
      blocking.runHere(this, cancellation);
      cancellation.check();
    } else {
      lookup.enqueue(this);
    }
    try {
      awaitMore(cancellation);
    } catch (IOException abandoned) {
      lookup.cancel();
      throw abandoned;
    }
    // A look-up that outlasts this is left to finish, since its answers may be cached.
    long deadline = Alarm.now() + RESOLUTION_DELAY_NANOS;
    while (!hasEnded() && Alarm.now() < deadline) {
      news.take(cancellation, deadline - Alarm.now());
    }
    List<InetAddress> addresses = take();
    if (!addresses.isEmpty()) {
      return addresses; // One family's answer is enough, even if the other's query failed.
    }
    IOException cause = failure();
    if (cause instanceof Lookup.Crash && cause.getCause() instanceof RuntimeException bug) {
      throw bug;
    }
    if (cause instanceof Lookup.Crash && cause.getCause() instanceof Error bug) {
      throw bug;
    }
    throw cause != null
        ? cause
        : new UnknownHostException(dns + " returned no addresses for " + host);
  }

  /** Whether addresses wait to be taken, or a family that has given none may yet do so. */
  synchronized boolean expectsMore() {
    return !untaken.isEmpty() || !(ended || (hasIpv4 && hasIpv6));
  }

  /** Waits until there is an address to take, or none is expected. */
  void awaitMore(Cancellation cancellation) throws IOException {
    while (mustWait()) {
      news.take(cancellation, Alarm.NEVER);
    }
  }

  /** Returns the addresses that have come since the last time. */
  synchronized List<InetAddress> take() {
    List<InetAddress> taken = List.copyOf(untaken);
    untaken.clear();
    return taken;
  }

  private synchronized boolean mustWait() {
    return untaken.isEmpty() && expectsMore();
  }

  private synchronized boolean hasEnded() {
    return ended;
  }

  private synchronized @Nullable IOException failure() {
    return failure;
  }

  @Override
  public synchronized void onRecords(
      Dns.Call call, boolean last, List<? extends Dns.Record> records) {
    for (Dns.Record record : records) {
      if (record instanceof Dns.Record.IpAddress ip) {
        untaken.add(ip.address());
        hasIpv4 |= ip.address() instanceof Inet4Address;
        hasIpv6 |= ip.address() instanceof Inet6Address;
      }
    }
    ended |= last;
    news.post(true);
  }

  @Override
  public synchronized void onFailure(Dns.Call call, IOException e) {
    failure = e;
    ended = true;
    news.post(true);
  }
}
