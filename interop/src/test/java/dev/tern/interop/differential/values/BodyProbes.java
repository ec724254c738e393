package dev.tern.interop.differential.values;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringWriter;
import okhttp3.FormBody;
import okhttp3.Headers;
import okhttp3.MediaType;
import okhttp3.MultipartBody;
import okhttp3.MultipartReader;
import okhttp3.RequestBody;
import okhttp3.ResponseBody;
import okio.Buffer;
import okio.BufferedSink;
import okio.ByteString;

/** Probes of request and response bodies. */
@SuppressWarnings("deprecation")
final class BodyProbes {
  private BodyProbes() {}

  static MediaType type(Probe probe) {
    String charset = probe.pick("", "", "utf-8", "ISO-8859-1", "utf-16", "UTF-16LE", "nonsense");
    String parameter = charset.isEmpty() ? "" : "; charset=" + charset;
    return probe.oneIn(4) ? null : MediaType.get("text/plain" + parameter);
  }

  static String content(Probe probe) {
    String padding = probe.oneIn(8) ? "x".repeat(probe.random.nextInt(80)) : "";
    return padding
        + probe.text(6, "a", " ", "'", "\"", "\n", "\r", "é", "€", "🐦", "\ud83d", "\u0001", "%");
  }

  static RequestBody requestBody(Probe probe) {
    MediaType type = type(probe);
    String content = content(probe);
    boolean oneShot = probe.oneIn(2);
    return switch (probe.random.nextInt(8)) {
      case 0 -> RequestBody.EMPTY;
      case 1 -> RequestBody.create(probe.bytes(8), type);
      case 2 -> RequestBody.create(ByteString.of(probe.bytes(8)), type);
      case 3 -> RequestBody.create(type, content);
      case 4 ->
          new RequestBody() {
            @Override
            public MediaType contentType() {
              return type;
            }

            @Override
            public boolean isOneShot() {
              return oneShot;
            }

            @Override
            public void writeTo(BufferedSink sink) throws IOException {
              sink.writeUtf8(content);
            }
          };
      default -> RequestBody.create(content, type);
    };
  }

  static final class RequestBodies extends Probe {
    @Override
    void run() throws IOException {
      RequestBody body = requestBody(this);
      note(describe(body) + " " + body.sha256().hex());
      byte[] bytes = bytes(6);
      MediaType type = type(this);
      int offset = pick(-1, 0, 0, 1, 3, Integer.MAX_VALUE);
      int count = pick(-1, 0, 1, 3, Integer.MAX_VALUE);
      see("whole", () -> describe(RequestBody.create(bytes)));
      see("from " + offset, () -> describe(RequestBody.create(bytes, type, offset)));
      see("from, type first", () -> describe(RequestBody.create(type, bytes, offset)));
      see("for " + count, () -> describe(RequestBody.create(bytes, type, offset, count)));
      see("for, type first", () -> describe(RequestBody.create(type, bytes, offset, count)));
    }
  }

  static final class ResponseBodies extends Probe {
    @Override
    void run() {
      MediaType type = type(this);
      String mark = pick("", "", "efbbbf", "feff", "fffe", "fffe0000", "0000feff", "efbb", "ff");
      ByteString bytes =
          ByteString.decodeHex(
              mark + text(6, "00", "00", "41", "c3a9", "e4", "ff", "d83d", "f09f"));
      long length = pick(-1L, (long) bytes.size(), (long) bytes.size(), 3L, 1L << 31);
      String content = content(this);
      note(type + " " + bytes.hex() + " " + length);
      ResponseBody body =
          switch (random.nextInt(5)) {
            case 0 -> ResponseBody.create(content, type);
            case 1 -> ResponseBody.create(bytes.toByteArray(), type);
            case 2 -> ResponseBody.create(type, bytes);
            default -> ResponseBody.create(new Buffer().write(bytes), type, length);
          };
      note(body.contentType() + " " + body.contentLength());
      for (int i = 0; i < 2; i++) {
        switch (random.nextInt(5)) {
          case 0 -> see("bytes", body::bytes);
          case 1 -> see("byteString", () -> body.byteString().hex());
          case 2 -> see("byteStream", () -> body.byteStream().readAllBytes());
          case 3 -> see("string", body::string);
          default ->
              see(
                  "charStream",
                  () -> {
                    StringWriter text = new StringWriter();
                    body.charStream().transferTo(text);
                    return text;
                  });
        }
      }
    }
  }

  static final class Forms extends Probe {
    @Override
    void run() throws IOException {
      FormBody.Builder builder = new FormBody.Builder(pick(null, UTF_8, ISO_8859_1, UTF_16BE));
      for (int i = random.nextInt(4); i > 0; i--) {
        String name = field();
        String value = field();
        boolean encoded = oneIn(2);
        step(
            name + "=" + value + (encoded ? " encoded" : ""),
            () -> encoded ? builder.addEncoded(name, value) : builder.add(name, value));
      }
      FormBody form = builder.build();
      builder.add("too", "late");
      note(describe(form));
      for (int i = 0; i < form.size(); i++) {
        note(form.encodedName(i) + " " + form.encodedValue(i));
        note(form.name(i) + " " + form.value(i));
      }
      see("past the end", () -> form.name(form.size()));
    }

    private String field() {
      String ascii = String.valueOf((char) random.nextInt(128));
      return text(5, ascii, "a", " ", "+", "%", "%2", "%41", "%c3%A9", "%ff", "é", "🐦", "\ud83d");
    }
  }

  static final class Multiparts extends Probe {
    @Override
    void run() throws IOException {
      MultipartBody.Builder builder =
          new MultipartBody.Builder(pick("b", "AaB03x", "AaB03x", "{a-b}", "a b", "\"a:b\"", ""));
      if (oneIn(2)) {
        MediaType type =
            pick(
                MultipartBody.FORM,
                MultipartBody.ALTERNATIVE,
                MultipartBody.DIGEST,
                MultipartBody.PARALLEL,
                MultipartBody.MIXED,
                MediaType.get("text/plain"));
        step("type " + type, () -> builder.setType(type));
      }
      for (int i = random.nextInt(4); i > 0; i--) {
        RequestBody body = requestBody(this);
        String name = content(this);
        String value = oneIn(4) ? null : content(this);
        Headers headers =
            oneIn(4) ? null : Headers.of(pick("A", "B", "content-type", "Content-Length"), "1");
        switch (random.nextInt(4)) {
          case 0 -> step("part", () -> builder.addPart(body));
          case 1 -> step("part " + headers, () -> builder.addPart(headers, body));
          case 2 -> step("field " + name, () -> builder.addFormDataPart(name, name));
          default -> step("file " + value, () -> builder.addFormDataPart(name, value, body));
        }
      }
      MultipartBody body = see("build", builder::build);
      if (body != null) {
        note(describe(body) + " " + body.type() + " " + body.boundary() + " " + body.size());
        for (MultipartBody.Part part : body.parts()) {
          note(part.headers() + " " + describe(part.body()));
        }
        see("past the end", () -> body.part(body.size()));
        see("changing", () -> body.parts().remove(0));
      }
    }
  }

  static final class MultipartReading extends Probe {
    @Override
    void run() throws IOException {
      StringBuilder text = new StringBuilder(pick("", "", "\r\n", "preamble\r\n", "x\r\n\r\n"));
      for (int i = random.nextInt(4); i > 0; i--) {
        text.append("--b").append(pick("", "", "", " \t", "x")).append("\r\n");
        text.append(text(2, "A: 1\r\n", "b:2 \r\n", "C: é\n", "bare\r\n", ":d\r\n", "e :\r\n"));
        String content = text(4, "body", "\r", "\n", "\r\n-", "--b", "é", "\r\n--c");
        // A boundary straight after the headers is a listed difference.
        text.append(content.startsWith("--b") ? "\r\nx" : "\r\n").append(content);
        text.append("\r\n");
      }
      text.append("--b--").append(pick("", "\r\n", "\r\nepilogue"));
      note(text.toString());
      MediaType type = MediaType.get("multipart/mixed" + pick("; boundary=b", ";boundary=\"b\""));
      try (MultipartReader reader =
          new MultipartReader(ResponseBody.create(text.toString().getBytes(UTF_8), type))) {
        see(reader.boundary(), () -> readParts(reader));
      }
    }

    private String readParts(MultipartReader reader) throws IOException {
      for (var part = reader.nextPart(); part != null; part = reader.nextPart()) {
        note(part.headers() + (oneIn(4) ? "skipped" : part.body().readUtf8()));
        if (oneIn(2)) {
          part.close();
        }
      }
      return "stays ended " + (reader.nextPart() == null);
    }
  }
}
