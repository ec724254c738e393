package dev.tern.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import javax.net.SocketFactory;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;
import okio.ByteString;

/** Sockets in memory, each of which receives the same bytes. Nothing reaches a network. */
final class ReplayedSockets extends SocketFactory {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  /** The type, flags and stream of the HEADERS frame of a connection's first GET. */
  private static final ByteString FIRST_REQUEST = ByteString.decodeHex("010500000001");

  private final byte[] received;
  private final int pieceSize;
  private final boolean http2;

  private ReplayedSockets(byte[] received, int pieceSize, boolean http2) {
    this.http2 = http2;
    this.received = received;
    this.pieceSize = pieceSize;
  }

  /** Returns a client to which every server says {@code received}, and then hangs up. */
  static OkHttpClient.Builder client(byte[] received, int pieceSize) {
    return client(new ReplayedSockets(received, pieceSize, false));
  }

  static OkHttpClient http2Client(byte[] received, int pieceSize) {
    return client(new ReplayedSockets(received, pieceSize, true))
        .protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE))
        .followRedirects(false)
        .build();
  }

  private static OkHttpClient.Builder client(ReplayedSockets sockets) {
    return new OkHttpClient.Builder()
        .socketFactory(sockets)
        .dns(host -> List.of(LOOPBACK))
        .proxy(Proxy.NO_PROXY)
        .fastFallback(false)
        .followSslRedirects(false);
  }

  /** Returns all that a caller can see of a GET. Any failure but an IOException is a finding. */
  static List<Object> get(OkHttpClient client) {
    List<Object> seen = new ArrayList<>();
    Request request = new Request.Builder().url("http://localhost/a/b").build();
    try (Response response = client.newCall(request).execute()) {
      seen.addAll(List.of(response.code(), response.message(), response.headers()));
      seen.addAll(List.of(response.challenges(), response.cacheControl().toString()));
      long declared = response.body().contentLength();
      ByteString body = response.body().source().readByteString();
      assertThat(declared).isIn(-1L, (long) body.size());
      seen.addAll(List.of(body, response.trailers()));
    } catch (IOException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof NullPointerException || cause instanceof IndexOutOfBoundsException) {
          throw new AssertionError("a crash was reported as a failed call", e);
        }
      }
      seen.add("failed");
    } finally {
      client.connectionPool().evictAll();
    }
    return seen;
  }

  @Override
  public Socket createSocket() {
    return new Replay();
  }

  @Override
  public Socket createSocket(String host, int port) {
    return createSocket();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort) {
    return createSocket();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    return createSocket();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
    return createSocket();
  }

  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The options keep no state.
  private final class Replay extends Socket {
    private final InputStream input = Inputs.stream(received, pieceSize);
    private final Buffer sent = new Buffer();

    /** HTTP/2 reads on a thread of its own, which must not hear an answer before the question. */
    private final CountDownLatch asked = new CountDownLatch(http2 ? 1 : 0);

    private volatile boolean closed;

    @Override
    public void connect(SocketAddress address, int timeout) {}

    @Override
    public boolean isConnected() {
      return true;
    }

    @Override
    public InetAddress getInetAddress() {
      return LOOPBACK;
    }

    @Override
    public InputStream getInputStream() {
      return new FilterInputStream(input) {
        @Override
        public int read(byte[] target, int offset, int limit) throws IOException {
          try {
            asked.await();
          } catch (InterruptedException e) {
            throw new InterruptedIOException();
          }
          return super.read(target, offset, limit);
        }
      };
    }

    @Override
    public OutputStream getOutputStream() {
      return new FilterOutputStream(sent.outputStream()) {
        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
          if (asked.getCount() > 0
              && sent.write(bytes, offset, count).indexOf(FIRST_REQUEST) >= 0) {
            asked.countDown();
          }
        }
      };
    }

    @Override
    public void setTcpNoDelay(boolean on) {}

    @Override
    public void setSoTimeout(int millis) {}

    @Override
    public int getSoTimeout() {
      return 0;
    }

    @Override
    public void setSoLinger(boolean on, int seconds) {}

    @Override
    public void shutdownOutput() {}

    @Override
    public void close() {
      closed = true;
      asked.countDown();
    }

    @Override
    public boolean isClosed() {
      return closed;
    }
  }
}
