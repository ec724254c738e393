package dev.tern.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** The server's end of one connection to a {@link ScriptedServer}. Its steps chain. */
public final class Peer {
  private final ScriptedServer server;
  private final CapturingSocket tcp;
  private final int index;
  private volatile Socket socket;
  private @Nullable InputStream input;
  private @Nullable ReceivedRequest request;

  Peer(ScriptedServer server, CapturingSocket tcp, int index) {
    this.server = server;
    this.tcp = tcp;
    this.socket = tcp;
    this.index = index;
  }

  /** Returns this connection's place among the server's, counting from 0. */
  public int index() {
    return index;
  }

  /** Reads and records a whole request. */
  public Peer readRequest() throws IOException {
    return readHead().readBody();
  }

  /** Reads and records a request line and its headers, and leaves the body unread. */
  public Peer readHead() throws IOException {
    request = RequestReader.readHead(input(), index);
    server.received(request);
    return this;
  }

  /** Reads the body of the latest request into its record. */
  public Peer readBody() throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try {
      return readBody(body);
    } finally {
      request().setBody(body.toByteArray());
    }
  }

  /** Streams the body of the latest request to {@code sink}, and records none of it. */
  public Peer readBody(OutputStream sink) throws IOException {
    RequestReader.readBody(input(), request(), sink);
    return this;
  }

  /** Returns the latest request on this connection. */
  public ReceivedRequest request() {
    if (request == null) {
      throw new IllegalStateException("the script has read no request yet");
    }
    return request;
  }

  /** Sends a reply that is written as for {@link Reply#transcript}. */
  public Peer reply(String transcript) throws IOException {
    return reply(Reply.transcript(transcript));
  }

  /** Sends a reply in one write. */
  public Peer reply(Reply reply) throws IOException {
    write(reply.bytes());
    if (reply.closes()) {
      close();
    }
    return this;
  }

  /** Sends each character as one byte, with line endings as they are. */
  public Peer write(String bytes) throws IOException {
    return write(bytes.getBytes(ISO_8859_1));
  }

  public Peer write(byte[] bytes) throws IOException {
    output().write(bytes);
    return this;
  }

  /** Returns the bytes that {@code steps} would send, after any TLS, and sends none of them. */
  public byte[] capture(ScriptedServer.Script steps) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    tcp.diverted = bytes;
    try {
      steps.run(this);
    } finally {
      tcp.diverted = null;
    }
    return bytes.toByteArray();
  }

  /** Answers requests from the server's replies or handler, until either side closes. */
  public void serve() throws Exception {
    while (!isClosed()) {
      readHead();
      if ("100-continue".equalsIgnoreCase(request().header("Expect"))) {
        write("HTTP/1.1 100 Continue\r\n\r\n");
      }
      readBody().reply(server.replyTo(request()));
    }
  }

  /** Neither reads nor writes until {@link ScriptedServer#release}. */
  public Peer stall() throws InterruptedException {
    server.stall();
    return this;
  }

  /** Discards what arrives until the client hangs up, then closes. */
  public void awaitHangUp() throws IOException {
    input().transferTo(OutputStream.nullOutputStream());
    close();
  }

  /** Speaks TLS from here on. The handshake happens at the next read or write. */
  public Peer startTls(SSLContext context) throws IOException {
    SSLSocket secure =
        (SSLSocket) context.getSocketFactory().createSocket(socket, null, tcp.getPort(), true);
    secure.setUseClientMode(false);
    socket = secure;
    input = null;
    return this;
  }

  /** Relays bytes to and from another of the test's servers, as a proxy's tunnel does. */
  public void relayTo(InetSocketAddress target) throws IOException {
    try (Socket upstream = new Socket(target.getAddress(), target.getPort())) {
      upstream.setTcpNoDelay(true);
      Thread back =
          new Thread(
              () -> {
                try {
                  upstream.getInputStream().transferTo(output());
                  close();
                } catch (IOException hungUp) {
                  drop();
                }
              },
              Thread.currentThread().getName() + " relay");
      back.setDaemon(true);
      back.start();
      input().transferTo(upstream.getOutputStream());
    }
  }

  /** Ends the server's output, and leaves its input open. */
  public Peer shutdownOutput() throws IOException {
    socket.shutdownOutput();
    return this;
  }

  /** Closes in good order. */
  public void close() throws IOException {
    try {
      socket.close();
    } finally {
      drop();
    }
  }

  /** Closes with a TCP reset. */
  public void reset() throws IOException {
    tcp.setSoLinger(true, 0);
    drop();
  }

  /** Closes the TCP socket without TLS's closing alert. */
  public void drop() {
    try {
      tcp.close();
    } catch (IOException ignored) {
      // The socket is unusable either way.
    }
    server.peerClosed();
  }

  public boolean isClosed() {
    return tcp.isClosed();
  }

  /** Returns the buffered input, for scripts that leave HTTP. */
  public InputStream input() throws IOException {
    if (input == null) {
      input = new BufferedInputStream(socket.getInputStream());
    }
    return input;
  }

  /** Returns the unbuffered output. */
  public OutputStream output() throws IOException {
    return socket.getOutputStream();
  }

  public boolean isTls() {
    return socket instanceof SSLSocket;
  }

  /** Returns the TLS socket, to configure before the first read or to inspect after it. */
  public SSLSocket tlsSocket() {
    return (SSLSocket) socket;
  }

  public Socket tcpSocket() {
    return tcp;
  }
}
