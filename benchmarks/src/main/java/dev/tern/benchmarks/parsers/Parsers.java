package dev.tern.benchmarks.parsers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tern.internal.hpack.HpackDecoder;
import dev.tern.internal.hpack.HpackEncoder;
import dev.tern.internal.hpack.OutputBuffer;
import dev.tern.internal.http1.ChunkDecoder;
import dev.tern.internal.http1.HeadParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import okhttp3.HttpUrl;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** "First" is a connection's first message, and "later" one that repeats it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 8, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Parsers {
  private final List<String> fields =
      List.of(
          "server",
          "nginx/1.22.1",
          "date",
          "Mon, 21 Dec 2026 10:00:00 GMT",
          "content-type",
          "application/json; charset=utf-8",
          "content-length",
          "1234",
          "cache-control",
          "private, max-age=60",
          "etag",
          "\"5f3e9a7c-4d2\"",
          "vary",
          "Accept-Encoding",
          "x-request-id",
          "8d0f5a52-77c1-4a0e-9d5b-1c2f3e4a5b6c");
  private final byte[] head = head(fields);
  private final byte[] chunks =
      ("10\r\n0123456789abcdef\r\n".repeat(16) + "0\r\n\r\n").getBytes(US_ASCII);
  private final HeadParser parser = new HeadParser(true);
  private final HpackEncoder encoder = new HpackEncoder();
  private final HpackDecoder decoder = new HpackDecoder();
  private final OutputBuffer out = new OutputBuffer();
  private final byte[] firstBlock = encode(encoder).toByteArray();
  private final byte[] laterBlock = encode(encoder).toByteArray();
  public String url = "https://api.example.com/v1/orders/1234?expand=customer&limit=20";

  public Parsers() {
    try {
      decode(decoder, firstBlock);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  @Benchmark
  public String[] firstHead() throws IOException {
    return parse(new HeadParser(true));
  }

  @Benchmark
  public String[] laterHead() throws IOException {
    return parse(parser);
  }

  @Benchmark
  public int sixteenChunks() throws IOException {
    ChunkDecoder framing = new ChunkDecoder();
    int at = framing.feed(chunks, 0, chunks.length);
    for (long data = framing.dataLeft(); data > 0; data = framing.dataLeft()) {
      framing.took(data);
      at = framing.feed(chunks, at + (int) data, chunks.length);
    }
    return at;
  }

  @Benchmark
  public OutputBuffer firstHpackEncode() {
    return encode(new HpackEncoder());
  }

  @Benchmark
  public OutputBuffer laterHpackEncode() {
    return encode(encoder);
  }

  @Benchmark
  public List<String> firstHpackDecode() throws IOException {
    return decode(new HpackDecoder(), firstBlock);
  }

  @Benchmark
  public List<String> laterHpackDecode() throws IOException {
    return decode(decoder, laterBlock);
  }

  @Benchmark
  public HttpUrl url() {
    return HttpUrl.get(url);
  }

  private String[] parse(HeadParser with) throws IOException {
    with.reset();
    with.feed(head, 0, head.length);
    return with.fields();
  }

  private OutputBuffer encode(HpackEncoder with) {
    out.setSize(0);
    with.encode(fields, out);
    return out;
  }

  private static List<String> decode(HpackDecoder with, byte[] block) throws IOException {
    List<String> decoded = new ArrayList<>(16);
    with.decode(block, 0, block.length, HeadParser.MAX_BYTES, decoded);
    return decoded;
  }

  private static byte[] head(List<String> fields) {
    StringBuilder text = new StringBuilder("HTTP/1.1 200 OK\r\n");
    for (int i = 0; i < fields.size(); i++) {
      text.append(fields.get(i)).append(i % 2 == 0 ? ": " : "\r\n");
    }
    return text.append("\r\n").toString().getBytes(US_ASCII);
  }
}
