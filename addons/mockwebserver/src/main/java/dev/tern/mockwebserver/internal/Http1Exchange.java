package dev.tern.mockwebserver.internal;

import dev.tern.internal.http1.ChunkDecoder;
import dev.tern.internal.http1.Framing;
import dev.tern.internal.http1.HeadParser;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.LinkInput;
import dev.tern.internal.io.LinkOutput;
import dev.tern.internal.text.HeaderBytes;
import dev.tern.internal.wsframe.Frames;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import mockwebserver3.MockResponse;
import mockwebserver3.MockResponseBody;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import okhttp3.Headers;
import okhttp3.WebSocketListener;
import okio.Buffer;
import okio.Sink;
import org.jspecify.annotations.Nullable;

/** One exchange in HTTP/1.1. The response goes out byte for byte as it was scripted. */
final class Http1Exchange extends Exchange {
  private final Link link;
  private final LinkInput in;
  private final LinkOutput out;
  private boolean atNextRequest;

  Http1Exchange(Visit visit, Link link) {
    super(visit);
    this.link = link;
    this.in = link.input();
    this.out = link.output();
  }

  /** Returns the response that it sent, or null if the connection can carry no other. */
  @Nullable MockResponse serveNext() throws IOException {
    if (!in.fill()) {
      return null;
    }
    Arrival arrival = Arrival.unread("HTTP/1.1");
    long length;
    try {
      HeadParser head = readHead();
      if (!head.hasStarted()) {
        return null;
      }
      arrival = arrivalOf(head);
      length = Framing.bodyLength(head.fields());
    } catch (IOException e) {
      visit.fail(arrival, e);
      throw e;
    }
    atNextRequest = length == 0 || length == Framing.UNTIL_CLOSE;
    MockResponse response = serve(arrival, length == Framing.UNTIL_CLOSE ? NO_BODY : length);
    if (!atNextRequest) {
      visit.shutDownOutput();
    }
    boolean open = !(response.getOnResponseEnd() instanceof SocketEffect.CloseSocket);
    return atNextRequest && open && !server.isClosed() ? response : null;
  }

  private HeadParser readHead() throws IOException {
    HeadParser head = new HeadParser(true);
    while (!head.isDone() && in.fill()) {
      in.consumeTo(head.feed(in.array(), in.start(), in.end()));
    }
    if (head.hasStarted() && !head.isDone()) {
      throw new EOFException("the client ended the connection inside a request's headers");
    }
    return head;
  }

  private static Arrival arrivalOf(HeadParser head) throws ProtocolException {
    String[] words = head.startLine().split(" ", 3);
    if (words.length < 3) {
      throw new ProtocolException("expected a request line with a method, a target and a version");
    }
    return new Arrival(words[0], words[1], words[2], new Headers(head.fields()));
  }

  @Override
  void readBody(Arrival request, long length, Sink sink) throws IOException {
    if (length == Framing.CHUNKED) {
      List<Integer> sizes = new ArrayList<>();
      request.chunkSizes = sizes;
      readChunks(sizes, sink);
    } else {
      copy(length, sink);
    }
    atNextRequest = true;
  }

  private void readChunks(List<Integer> sizes, Sink sink) throws IOException {
    ChunkDecoder chunks = new ChunkDecoder();
    while (chunks.trailers() == null) {
      long size = chunks.dataLeft();
      if (size > 0) {
        sizes.add((int) Math.min(size, Integer.MAX_VALUE));
        copy(size, sink);
        chunks.took(size);
      } else if (in.fill()) {
        in.consumeTo(chunks.feed(in.array(), in.start(), in.end()));
      } else {
        throw new EOFException("the client ended a chunked body unfinished");
      }
    }
  }

  private void copy(long count, Sink sink) throws IOException {
    Buffer piece = new Buffer();
    for (long left = count; left > 0; ) {
      if (in.read(piece, left) < 0) {
        throw new EOFException("the client ended a body with " + left + " bytes still to come");
      }
      left -= piece.size();
      sink.write(piece, piece.size());
    }
  }

  @Override
  void respond(RecordedRequest request, MockResponse response) throws IOException {
    WebSocketListener listener = response.getWebSocketListener();
    String key = request.getHeaders().get("Sec-WebSocket-Key");
    if (listener == null || key == null) {
      send(response);
      Takeover takeover = Takeover.Access.instance.of(response);
      if (takeover != null) {
        takeover.run(request, new Http1Takeover(visit, link));
        visit.shutDownOutput();
        throw new Abandoned();
      }
      return;
    }
    MockResponse accepted =
        response.newBuilder().setHeader("Sec-WebSocket-Accept", Frames.acceptFor(key)).build();
    send(accepted);
    new ServerWebSocket(listener).run(link, request, accepted);
    throw new Abandoned();
  }

  @Override
  void sendInterim(MockResponse interim) throws IOException {
    sendHead(interim);
  }

  @Override
  @Nullable MockResponseBody sendHead(MockResponse response) throws IOException {
    sendFields(response.getStatus() + "\r\n", response.getHeaders());
    return response.getBody();
  }

  @Override
  void sendData(Buffer source, long count) throws IOException {
    out.write(source, count);
    out.flush();
  }

  @Override
  void sendEnd(MockResponse response) throws IOException {
    if ("chunked".equalsIgnoreCase(response.getHeaders().get("Transfer-Encoding"))) {
      sendFields("", response.getTrailers());
    }
  }

  private void sendFields(String start, Headers fields) throws IOException {
    StringBuilder text = new StringBuilder(start);
    for (int i = 0; i < fields.size(); i++) {
      text.append(fields.name(i)).append(": ").append(fields.value(i)).append("\r\n");
    }
    out.write(HeaderBytes.encode(text.append("\r\n").toString()));
    out.flush();
  }

  @Override
  void abandon(SocketEffect effect) {
    link.close();
  }
}
