package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.ENDLESS;
import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;
import static dev.tern.interop.limits.Limit.withinHeap;

import dev.tern.internal.io.Detail;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import okhttp3.MultipartReader;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okio.Buffer;

/** The limits on bodies that are read into memory. */
final class BodyLimits {
  private static final String OK = "HTTP/1.1 200 OK\r\n";
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final int WHOLE = withinHeap(LARGEST_ARRAY, 2);
  private static final String TOO_LONG = "IOException: The body is over the limit of " + WHOLE;

  /** All but {@code bytes()} of a declared length copy the body, and need room for that. */
  private static final int COPIED = withinHeap(LARGEST_ARRAY, 4);

  /** Reads a body whole, and returns its size. */
  private interface Reading {
    int sizeOf(ResponseBody body) throws IOException;
  }

  private BodyLimits() {}

  static List<Limit> all() {
    List<Limit> limits = new ArrayList<>();
    limits.addAll(of("bytes()", body -> body.bytes().length, WHOLE));
    limits.addAll(of("byteString()", body -> body.byteString().size(), COPIED));
    limits.addAll(of("string()", body -> body.string().length(), COPIED));
    limits.add(new Limit("a part's headers", 3, 63 * KIB, MIB, "256 KiB", BodyLimits::multipart));
    return limits;
  }

  private static List<Limit> of(String name, Reading reading, int largestDeclared) {
    List<Limit> limits = new ArrayList<>();
    limits.add(
        new Limit(
                name + " of a declared length",
                10 * KIB,
                largestDeclared,
                WHOLE + 1,
                TOO_LONG,
                (rig, n) -> declare(rig, reading, n))
            .fullIn(8_192));
    limits.add(
        new Limit(
                name + " of an unknown length",
                10 * KIB,
                COPIED,
                ENDLESS,
                TOO_LONG,
                (rig, n) -> stream(rig, reading, n))
            .fullIn(8_192));
    limits.add(
        new Limit(
            name + " of a length that is only promised",
            KIB,
            LARGEST_ARRAY,
            ENDLESS,
            name.equals("string()") ? TOO_LONG : "Cannot buffer",
            (rig, n) -> promise(rig, reading, n)));
    return limits;
  }

  /** A server that declares too much stalls early, so the refusal cannot wait for the rest. */
  private static String declare(Rig rig, Reading reading, int size) throws IOException {
    rig.answer(OK + "Content-Length: " + size + "\r\n\r\n", "x", size > WHOLE ? MIB : size, "");
    return read(rig, reading, size);
  }

  private static String stream(Rig rig, Reading reading, int size) throws IOException {
    rig.server.onConnection(
        peer -> {
          Rig.write(peer.readRequest().output(), OK + "\r\n", "x", size, "");
          peer.close();
        });
    return read(rig, reading, size);
  }

  /** The server declares a length and sends little of it, so memory must follow what has come. */
  private static String promise(Rig rig, Reading reading, int length) throws IOException {
    long declared = length == ENDLESS ? 1L << 31 : length;
    int sent = length == ENDLESS ? MIB : 5;
    rig.server.onConnection(
        peer -> {
          String head = OK + "Content-Length: " + declared + "\r\n\r\n";
          Rig.write(peer.readRequest().output(), head, "x", sent, "");
          peer.close();
        });
    try {
      return "no failure: " + read(rig, reading, -1);
    } catch (ProtocolException e) {
      return acceptedIf(Detail.of(e).contains("after 5 of " + declared), e.toString());
    }
  }

  private static String read(Rig rig, Reading reading, int size) throws IOException {
    if (size > 8 * MIB) {
      System.gc(); // Large arrays never move, so one placed amid garbage would split the heap.
    }
    try (Response response = rig.client.newCall(rig.request("/").build()).execute()) {
      return acceptedIf(reading.sizeOf(response.body()) == size, "bytes were lost");
    }
  }

  private static String multipart(Rig rig, int headers) throws IOException {
    Buffer body = new Buffer().writeUtf8("--b\r\n" + "a:\r\n".repeat(headers) + "\r\n\r\n--b--");
    try (MultipartReader reader = new MultipartReader(body, "b")) {
      return acceptedIf(reader.nextPart().headers().size() == headers, "headers were lost");
    }
  }
}
