package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.ACCEPTED;
import static dev.tern.interop.limits.Limit.ENDLESS;
import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;

import dev.tern.interop.Bodies;
import dev.tern.testing.Loopback;
import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import dev.tern.testing.SuppliedSockets;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import okhttp3.Call;
import okhttp3.Dns;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.dnsoverhttps.DnsOverHttps;

/** The limits on calls and HTTP/1.1. */
final class CallLimits {
  private static final String OK = "HTTP/1.1 200 OK\r\n";
  private static final String EMPTY = "Content-Length: 0\r\n\r\n";
  private static final String CHUNKED = OK + "Transfer-Encoding: chunked\r\n\r\n";
  private static final String GZIP_START = "\37\213\10" + "\0".repeat(7);
  private static final String GZIP_END = "\1\0\0\377\377" + "\0".repeat(8);
  private static final String HEAD_LIMIT =
      "ProtocolException: The headers passed the limit of 256 KiB";

  private CallLimits() {}

  static List<Limit> all() {
    return List.of(
        new Limit(
            "one header",
            200,
            255 * KIB,
            ENDLESS,
            HEAD_LIMIT,
            (rig, n) -> rig.answer(OK + "A: ", "a", n, "\r\n" + EMPTY).fetch()),
        new Limit(
            "many headers",
            20,
            85 * KIB,
            ENDLESS,
            HEAD_LIMIT,
            (rig, n) -> rig.answer(OK, "a:\n", n, EMPTY).fetch()),
        new Limit(
            "folded lines",
            2,
            85 * KIB,
            ENDLESS,
            HEAD_LIMIT,
            (rig, n) -> rig.answer(OK + "a:\n", " a\n", n, EMPTY).fetch()),
        new Limit(
            "trailers",
            2,
            85 * KIB,
            ENDLESS,
            HEAD_LIMIT,
            (rig, n) -> rig.answer(CHUNKED + "0\r\n", "a:\n", n, "\r\n").fetch()),
        new Limit(
            "interim responses",
            1,
            10_000,
            10_001,
            "limit of 10000 interim",
            (rig, n) -> rig.answer("", "HTTP/1.1 103 Early Hints\r\n\r\n", n, OK + EMPTY).fetch()),
        new Limit(
            "a chunk's size line",
            10,
            256 * KIB - 4,
            ENDLESS,
            "limit of 256 KiB",
            (rig, n) -> rig.answer(CHUNKED + "0;", "a", n, "\r\n\r\n").fetch()),
        new Limit(
            "empty gzip blocks",
            1,
            MIB / 5 - 10,
            ENDLESS,
            "limit of 1 MiB",
            (rig, n) -> gunzip(rig, GZIP_START, "\0\0\0\377\377", n, GZIP_END)),
        new Limit(
            "empty gzip members",
            1,
            MIB / 23 - 10,
            ENDLESS,
            "limit of 1 MiB",
            (rig, n) -> gunzip(rig, "", GZIP_START + GZIP_END, n, "")),
        new Limit(
            "redirects",
            1,
            20,
            21,
            "Too many follow-up requests",
            (rig, n) -> rig.repeat(Reply.redirect(302, "/"), n).fetch()),
        new Limit(
            "answered challenges",
            1,
            20,
            21,
            "Too many follow-up requests",
            CallLimits::authenticate),
        new Limit(
            "a proxy's challenges",
            1,
            20,
            ENDLESS,
            "Too many tunnel connections",
            CallLimits::challenge),
        new Limit(
            "a replayed one-shot body",
            KIB,
            64 * KIB,
            64 * KIB + 1,
            "status 307",
            (rig, n) -> replay(rig, sink -> sink.write(new byte[n]))),
        new Limit(
            "a replayed one-shot body, bytewise",
            KIB,
            64 * KIB,
            64 * KIB + 1,
            "status 307",
            (rig, n) -> replay(rig, Rig.letters(n))),
        new Limit(
                "a body that is closed unread",
                KIB,
                512 * KIB,
                512 * KIB + 1,
                "not read off",
                CallLimits::closeUnread)
            .withTries(),
        new Limit("failed routes", 2, 256, 257, "forgotten", CallLimits::failRoutes),
        new Limit(
            "a host name",
            3,
            126,
            MIB,
            "invalid",
            (rig, n) ->
                acceptedIf(HttpUrl.parse("http://" + "a.".repeat(n) + "a") != null, "invalid")),
        new Limit(
            "a host name's label",
            6,
            63,
            64,
            "invalid",
            (rig, n) -> acceptedIf(HttpUrl.parse("http://" + "a".repeat(n)) != null, "invalid")),
        new Limit("waiting calls", 100, 20_000, 20_001, "QueueFullException", CallLimits::queue),
        new Limit(
            "a DNS-over-HTTPS response",
            100,
            64 * KIB,
            ENDLESS,
            "UnknownHostException",
            CallLimits::resolve));
  }

  private static String gunzip(Rig rig, String start, String unit, int count, String end)
      throws IOException {
    return rig.answerCoded("gzip", start, unit, count, end).fetch();
  }

  private static String challenge(Rig rig, int count) throws IOException {
    rig.repeat(Reply.status(407), count).server.enqueue(Reply.status(400).header("Via", "1.1 p"));
    OkHttpClient client =
        rig.client
            .newBuilder()
            .proxy(new Proxy(Proxy.Type.HTTP, rig.server.address()))
            .proxyAuthenticator((route, response) -> response.request())
            .build();
    // A handshake that the proxy strips is tunnelled, and the server then answers as the origin.
    String outcome = StreamingLimits.listen(client, rig.request("/"));
    return acceptedIf(outcome.contains("but was '200"), outcome);
  }

  private static String replay(Rig rig, Bodies.Writer writer) throws IOException {
    rig.repeat(Reply.redirect(307, "/"), 1);
    return Rig.fetch(rig.client, rig.request("/").post(Bodies.oneShot(writer)));
  }

  private static String authenticate(Rig rig, int challenges) throws IOException {
    rig.repeat(Reply.status(401), challenges);
    OkHttpClient client =
        rig.client.newBuilder().authenticator((route, response) -> response.request()).build();
    return Rig.fetch(client, rig.request("/"));
  }

  private static String closeUnread(Rig rig, int size) throws IOException {
    rig.server.enqueue(Reply.status(200).body(new byte[size]));
    rig.client.newCall(rig.request("/").build()).execute().close();
    return acceptedIf(rig.client.connectionPool().idleConnectionCount() == 1, "not read off");
  }

  /** A route that is remembered as failed is tried after the server's. No other is ever dialled. */
  private static String failRoutes(Rig rig, int count) throws IOException {
    List<InetAddress> addresses = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      addresses.add(InetAddress.getByAddress(new byte[] {127, 1, (byte) (i >> 8), (byte) i}));
    }
    addresses.add(Loopback.ADDRESS);
    List<InetAddress> tried = new ArrayList<>();
    OkHttpClient client =
        rig.client
            .newBuilder()
            .dns(host -> addresses)
            .fastFallback(false)
            .socketFactory(onlyTo(rig.server.address(), tried))
            .build();
    rig.server.onRequest(request -> Reply.ok("").header("Connection", "close"));
    for (int i = 0; i < 2; i++) {
      tried.clear();
      Rig.fetch(client, new Request.Builder().url(rig.server.url("many.test", "/")));
    }
    return acceptedIf(tried.size() == 1, "forgotten");
  }

  private static String queue(Rig rig, int count) throws InterruptedException {
    CountDownLatch ended = new CountDownLatch(count + 1);
    AtomicReference<String> outcome = new AtomicReference<>(ACCEPTED);
    okhttp3.Callback callback =
        new okhttp3.Callback() {
          @Override
          public void onFailure(Call call, IOException e) {
            if (!call.isCanceled()) {
              outcome.set(e.toString());
            }
            ended.countDown();
          }

          @Override
          public void onResponse(Call call, Response response) {
            throw new AssertionError("the server never answers");
          }
        };
    rig.server.onEveryConnection(Peer::awaitHangUp);
    rig.client.dispatcher().setMaxRequests(1);
    rig.client.dispatcher().setMaxQueuedCalls(20_000);
    Request request = rig.request("/").build();
    for (int i = 0; i <= count; i++) {
      rig.client.newCall(request).enqueue(callback);
    }
    rig.client.dispatcher().cancelAll();
    ended.await();
    return outcome.get();
  }

  /** The answer has one address, and then a record of an unknown type that fills it up. */
  private static String resolve(Rig rig, int size) throws IOException {
    String name = "\1a\3com\0";
    String start =
        "\0\0\201\200\0\1\0\2\0\0\0\0"
            + name
            + "\0\1\0\1"
            + "\300\14\0\1\0\1\0\0\0\1\0\4\177\0\0\1"
            + "\300\14\377\0\0\1\0\0\0\1";
    int filling = size - start.length() - 2;
    rig.answer(
        OK
            + "Content-Type: application/dns-message\r\nContent-Length: "
            + size
            + "\r\n\r\n"
            + start
            + (char) (filling >> 8 & 0xFF)
            + (char) (filling & 0xFF),
        "x",
        filling,
        "");
    Dns dns =
        new DnsOverHttps.Builder()
            .client(rig.client)
            .url(HttpUrl.get(rig.server.url("/")))
            .includeIPv6(false)
            .includeServiceMetadata(false)
            .build();
    return acceptedIf(dns.lookup("a.com").equals(List.of(Loopback.ADDRESS)), "another address");
  }

  /** Makes sockets that refuse every address but one, without touching the network. */
  private static SuppliedSockets onlyTo(InetSocketAddress allowed, List<InetAddress> tried) {
    return new SuppliedSockets(
        () ->
            new Socket(Proxy.NO_PROXY) {
              @Override
              public void connect(SocketAddress address, int timeout) throws IOException {
                tried.add(((InetSocketAddress) address).getAddress());
                if (!address.equals(allowed)) {
                  throw new ConnectException("refused");
                }
                super.connect(address, timeout);
              }
            });
  }
}
