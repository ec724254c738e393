package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;

import dev.tern.internal.http2.Frames;
import dev.tern.internal.http2.Settings;
import dev.tern.testing.Loopback;
import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Cache;
import okhttp3.CacheControl;
import okhttp3.Call;
import okhttp3.Dns;
import okhttp3.EventListener;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.dnsoverhttps.DnsOverHttps;

/** The limits on waits that no setting governs. */
final class WaitLimits {
  private WaitLimits() {}

  static List<Limit> all() {
    return List.of(
        Limit.ofWait("the rest of a closed body", 100, "not read off", WaitLimits::closeEarly),
        Limit.ofWait("the rest of a body to store", 100, "status 504", WaitLimits::store),
        Limit.ofWait("more addresses", 50, "dialled with 1", WaitLimits::resolve),
        Limit.ofWait("the answer to a ping", 1_000, "2 connections", WaitLimits::ping),
        Limit.ofWait("a DNS-over-HTTPS query", 60, "a.com: timeout", WaitLimits::query));
  }

  private static String closeEarly(Rig rig, boolean prompt) throws IOException {
    closeUnread(rig, rig.client, prompt);
    return acceptedIf(rig.client.connectionPool().idleConnectionCount() == 1, "not read off");
  }

  private static String store(Rig rig, boolean prompt) throws IOException {
    OkHttpClient client = rig.client.newBuilder().cache(Cache.inMemory(MIB)).build();
    closeUnread(rig, client, prompt);
    return Rig.fetch(client, rig.request("/").cacheControl(CacheControl.FORCE_CACHE));
  }

  private static void closeUnread(Rig rig, OkHttpClient client, boolean whole) throws IOException {
    rig.answer(
        "HTTP/1.1 200 OK\r\nCache-Control: max-age=600\r\nContent-Length: 2\r\n\r\n",
        "x",
        whole ? 2 : 1,
        "");
    client.newCall(rig.request("/").build()).execute().close();
  }

  private static String resolve(Rig rig, boolean prompt) throws IOException {
    AtomicInteger addresses = new AtomicInteger();
    EventListener counter =
        new EventListener() {
          @Override
          public void dnsEnd(Call call, String host, List<InetAddress> found) {
            addresses.set(found.size());
          }
        };
    Dns dns =
        new Dns() {
          @Override
          public List<InetAddress> lookup(String host) {
            throw new AssertionError("the call must not block");
          }

          @Override
          public Dns.Call newCall(Dns.Request request) {
            return new TwoAnswers(request, prompt);
          }
        };
    rig.server.enqueue(Reply.ok(""));
    Rig.fetch(
        rig.client.newBuilder().dns(dns).fastFallback(false).eventListener(counter).build(),
        new Request.Builder().url(rig.server.url("a.test", "/")));
    return acceptedIf(addresses.get() == 2, "dialled with " + addresses);
  }

  /** Gives the server's address, and if it {@code finishes}, again from another thread. */
  private record TwoAnswers(Dns.Request request, boolean finishes) implements Dns.Call {
    @Override
    public void enqueue(Dns.Callback callback) {
      List<Dns.Record> records = List.of(new Dns.Record.IpAddress("a.test", Loopback.ADDRESS));
      callback.onRecords(this, false, records);
      if (finishes) {
        new Thread(() -> callback.onRecords(this, true, records)).start();
      }
    }

    @Override
    public Dns.Request getRequest() {
      return request;
    }

    @Override
    public void cancel() {}

    @Override
    public boolean isCanceled() {
      return false;
    }
  }

  /** The second of three calls gets no answer, which puts the connection in doubt. */
  private static String ping(Rig rig, boolean prompt) throws IOException {
    Http2Script script =
        (frame, out, peer) -> {
          if (frame.isRequest() && frame.stream() != 3) {
            out.headers(frame.stream(), Http2Script.OK, true);
          } else if (frame.type() == Frames.PING && prompt) {
            out.ping(frame.start(), true);
          }
        };
    OkHttpClient client = Http2Script.serve(rig, Settings.NONE, script).build();
    Rig.fetch(client, rig.request("/"));
    try {
      Rig.fetch(client.newBuilder().readTimeout(Duration.ofMillis(20)).build(), rig.request("/"));
      return "no timeout";
    } catch (SocketTimeoutException expected) {
      Rig.fetch(client, rig.request("/"));
      int count = rig.server.connectionCount();
      return acceptedIf(count == 1, count + " connections");
    }
  }

  /** The timeout that the query gets runs a thousand times as fast. */
  private static String query(Rig rig, boolean prompt) {
    rig.server.onEveryConnection(
        prompt ? peer -> peer.readRequest().reply(Reply.status(503)) : Peer::awaitHangUp);
    Interceptor hurry =
        chain -> {
          Call copy = rig.client.newCall(chain.request());
          copy.timeout()
              .timeout(chain.call().timeout().timeoutNanos() / 1000, TimeUnit.NANOSECONDS);
          return copy.execute();
        };
    Dns dns =
        new DnsOverHttps.Builder()
            .client(rig.client.newBuilder().addInterceptor(hurry).build())
            .url(HttpUrl.get(rig.server.url("/")))
            .includeIPv6(false)
            .build();
    try {
      return "resolved " + dns.lookup("a.com");
    } catch (UnknownHostException e) {
      return acceptedIf(e.getMessage().contains("503"), e.toString());
    }
  }
}
