package dev.tern.interop.limits;

import static dev.tern.interop.limits.Http2Script.OK;
import static dev.tern.interop.limits.Http2Script.serve;
import static dev.tern.interop.limits.Limit.ACCEPTED;
import static dev.tern.interop.limits.Limit.ENDLESS;
import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;
import static org.awaitility.Awaitility.await;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Frames;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.pool.PooledConnection;
import dev.tern.interop.Bodies;
import dev.tern.testing.Peer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.ConnectionPool;
import okhttp3.EventListener;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;

/** The limits on what calls ask of HTTP/2 connections: streams, buffers and resends. */
final class SharingLimits {
  private static final int STREAMS = 1_000;
  private static final int WINDOW = 256 * KIB;
  private static final int SHARED = Limit.withinHeap(32 * MIB, 8);

  private SharingLimits() {}

  static List<Limit> all() {
    return List.of(
        new Limit(
            "calls on a connection",
            10,
            STREAMS,
            STREAMS + 1,
            "2 connections",
            SharingLimits::share),
        new Limit(
            "calls before the server has stated a limit",
            1,
            1,
            2,
            "2 connections",
            SharingLimits::callSilentServer),
        // There is no refusal to see: every body is endless, and the server must wait.
        new Limit("unread responses", 1, 10, 100, ACCEPTED, SharingLimits::leaveUnread).fullIn(256),
        new Limit(
                "unread responses to unfinished requests",
                1,
                10,
                100,
                ACCEPTED,
                SharingLimits::keepSending)
            .fullIn(1_024),
        new Limit(
            "a queued body",
            100 * KIB,
            80 * MIB,
            ENDLESS,
            "SocketTimeoutException",
            SharingLimits::upload),
        new Limit(
            "queued requests", 2, 200, ENDLESS, "SocketTimeoutException", SharingLimits::pileUp),
        new Limit("resends", 1, 4, 5, "REFUSED_STREAM", SharingLimits::refuse),
        new Limit("lost turns", 1, 1_000, 1_001, "REFUSED_STREAM", SharingLimits::passOver),
        new Limit(
            "resends of what was never sent",
            1,
            20,
            21,
            "gave up after 21",
            SharingLimits::falseStarts));
  }

  private static String share(Rig rig, int calls) throws IOException {
    hold(rig, headsOnly(rig, STREAMS).build(), calls).forEach(Response::close);
    int count = rig.server.connectionCount();
    return acceptedIf(count == 1, count + " connections");
  }

  /** The server starts every response, and ends none. */
  private static OkHttpClient.Builder headsOnly(Rig rig, int streams) {
    return serve(
        rig,
        Settings.NONE.with(Settings.MAX_CONCURRENT_STREAMS, streams),
        (frame, out, peer) -> {
          if (frame.isRequest()) {
            out.headers(frame.stream(), OK, false);
          }
        });
  }

  private static List<Response> hold(Rig rig, OkHttpClient client, int calls) throws IOException {
    List<Response> responses = new ArrayList<>();
    for (int i = 0; i < calls; i++) {
      responses.add(client.newCall(rig.request("/").build()).execute());
    }
    return responses;
  }

  private static String callSilentServer(Rig rig, int calls) throws InterruptedException {
    rig.server.onEveryConnection(Peer::awaitHangUp);
    Set<Connection> connections = ConcurrentHashMap.newKeySet();
    Semaphore sent = new Semaphore(0);
    EventListener watcher =
        new EventListener() {
          @Override
          public void connectionAcquired(Call call, Connection connection) {
            connections.add(connection);
          }

          @Override
          public void requestHeadersEnd(Call call, Request request) {
            sent.release();
          }
        };
    OkHttpClient client =
        rig.client
            .newBuilder()
            .protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE))
            .eventListener(watcher)
            .build();
    for (int i = 0; i < calls; i++) {
      new Thread(new FutureTask<>(() -> Rig.fetch(client, rig.request("/")))).start();
      sent.acquire();
    }
    return acceptedIf(connections.size() == 1, connections.size() + " connections");
  }

  /**
   * The server sends all that it may, and counts it by stream. Where a request is whole and {@code
   * onlyUnfinished}, it sends no body.
   */
  private static OkHttpClient pouring(Rig rig, Map<Integer, Long> sent, boolean onlyUnfinished) {
    byte[] block = new byte[Frames.MAX_PAYLOAD];
    Http2Script pour =
        (frame, out, peer) -> {
          long credit =
              frame.type() == Frames.WINDOW_UPDATE && frame.stream() != 0 ? frame.start() : 0;
          if (frame.isRequest()) {
            boolean empty = onlyUnfinished && (frame.flags() & Frames.END_STREAM) != 0;
            out.headers(frame.stream(), OK, empty);
            credit = empty ? 0 : WINDOW;
          }
          sent.merge(frame.stream(), credit, Long::sum);
          for (; credit > 0; credit -= block.length) {
            out.data(frame.stream(), block, 0, (int) Math.min(credit, block.length), false);
            peer.write(out.takeBytes());
          }
        };
    return serve(rig, Settings.NONE, pour).build();
  }

  private static long total(Map<Integer, Long> sent) {
    return sent.values().stream().mapToLong(Long::longValue).sum();
  }

  /** No request ends and no response is read, so each window grows as far as it can. */
  private static String keepSending(Rig rig, int count) throws IOException {
    Map<Integer, Long> sent = new ConcurrentHashMap<>();
    OkHttpClient client = pouring(rig, sent, true);
    List<Response> responses = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Request request = rig.request("/").post(Bodies.duplex(sink -> {})).build();
      responses.add(client.newCall(request).execute());
      // The first answer comes behind all that was sent, and the second behind the credit for it.
      for (long before = -1; before != total(sent); ) {
        before = total(sent);
        Rig.fetch(client, rig.request("/"));
        Rig.fetch(client, rig.request("/"));
      }
    }
    responses.forEach(Response::close);
    long widest = Collections.max(sent.values());
    boolean grewAsStated = SHARED == 32 * MIB ? widest == 16 * MIB : widest > SHARED / 2;
    return acceptedIf(
        grewAsStated && total(sent) <= (long) count * WINDOW + SHARED,
        total(sent) + " bytes were unread, and " + widest + " of one response");
  }

  /** Each response is read for long enough to widen its window, and then left. */
  private static String leaveUnread(Rig rig, int count) throws IOException {
    Map<Integer, Long> sent = new ConcurrentHashMap<>();
    OkHttpClient client = pouring(rig, sent, false);
    List<Response> responses = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      responses.addAll(hold(rig, client, 1));
      responses.get(i).body().byteStream().readNBytes(new byte[2 * WINDOW], 0, 2 * WINDOW);
    }
    // This answer comes behind all that the others were allowed.
    responses.addAll(hold(rig, client, 1));
    long unread = total(sent) - 2L * WINDOW * count;
    responses.forEach(Response::close);
    long allowed = (count + 1L) * WINDOW + SHARED;
    return acceptedIf(unread <= allowed, unread + " bytes were unread");
  }

  private static String upload(Rig rig, int size) throws IOException {
    return Rig.fetch(sink(rig, size == ENDLESS).build(), rig.request("/").post(Rig.zeros(size)));
  }

  /** Each call leaves 16 KiB of headers in the queue, and is cancelled. */
  private static String pileUp(Rig rig, int calls) throws IOException {
    EventListener canceller =
        new EventListener() {
          @Override
          public void requestHeadersEnd(Call call, Request request) {
            call.cancel();
          }
        };
    OkHttpClient client = sink(rig, calls == ENDLESS).build();
    Rig.fetch(client, rig.request("/"));
    OkHttpClient cancelling = client.newBuilder().eventListener(canceller).build();
    Request request = rig.request("/").header("A", "~".repeat(16 * KIB)).build();
    for (int i = 0; i < calls; i++) {
      Call call = cancelling.newCall(request);
      try {
        call.execute().close();
      } catch (IOException e) {
        if (!call.isCanceled()) {
          throw e;
        }
      }
    }
    return Rig.fetch(client, rig.request("/"));
  }

  /** The server grants huge windows. One that stalls reads nothing after the first long frame. */
  private static OkHttpClient.Builder sink(Rig rig, boolean stalls) {
    Http2Script script =
        (frame, out, peer) -> {
          if (stalls && frame.length() > KIB) {
            peer.stall();
          }
          if (frame.type() <= Frames.HEADERS && (frame.flags() & Frames.END_STREAM) != 0) {
            out.headers(frame.stream(), OK, true);
          }
        };
    return serve(rig, Settings.NONE.with(Settings.INITIAL_WINDOW_SIZE, Integer.MAX_VALUE), script)
        .addInterceptor(
            chain -> {
              boolean large = chain.request().body() != null || chain.request().header("A") != null;
              return chain
                  .withWriteTimeout(stalls && large ? 200 : 0, TimeUnit.MILLISECONDS)
                  .proceed(chain.request());
            });
  }

  private static String refuse(Rig rig, int refusals) throws IOException {
    AtomicInteger requests = new AtomicInteger();
    Http2Script script =
        (frame, out, peer) -> {
          if (frame.isRequest() && requests.incrementAndGet() <= refusals) {
            out.reset(frame.stream(), ErrorCode.REFUSED_STREAM);
          } else if (frame.isRequest()) {
            out.headers(frame.stream(), OK, true);
          }
        };
    return Rig.fetch(serve(rig, Settings.NONE, script).build(), rig.request("/"));
  }

  /** On this many connections another call gets in first, and the server takes only that one. */
  private static String passOver(Rig rig, int count) throws IOException {
    Http2Script script =
        (frame, out, peer) -> {
          if (frame.isRequest() && frame.stream() > 1 && peer.index() < count) {
            out.goAway(1, ErrorCode.NO_ERROR, "");
          } else if (frame.isRequest()) {
            out.headers(frame.stream(), OK, true);
          }
        };
    OkHttpClient client = serve(rig, Settings.NONE, script).build();
    Interceptor overtake =
        chain -> {
          Rig.fetch(client, rig.request("/other"));
          return chain.proceed(chain.request());
        };
    return Rig.fetch(client.newBuilder().addNetworkInterceptor(overtake).build(), rig.request("/"));
  }

  /** This many pooled connections break after the call has taken them, and before it writes. */
  private static String falseStarts(Rig rig, int count) throws IOException {
    ConnectionPool pool = new ConnectionPool(count + 1, 1, TimeUnit.MINUTES);
    OkHttpClient client = headsOnly(rig, 1).connectionPool(pool).build();
    hold(rig, client, count + 1).forEach(Response::close);
    AtomicInteger attempts = new AtomicInteger();
    Interceptor breaker =
        chain -> {
          if (attempts.incrementAndGet() <= count) {
            PooledConnection connection = (PooledConnection) chain.connection();
            connection.socket().close();
            await()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> connection.transport().capacity() == 0);
          }
          return chain.proceed(chain.request());
        };
    try {
      hold(rig, client.newBuilder().addNetworkInterceptor(breaker).build(), 1)
          .forEach(Response::close);
      return acceptedIf(attempts.get() == count + 1, attempts + " attempts");
    } catch (IOException e) {
      return "gave up after " + attempts;
    } finally {
      pool.evictAll();
    }
  }
}
