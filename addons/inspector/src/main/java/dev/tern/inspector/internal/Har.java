package dev.tern.inspector.internal;

import dev.tern.inspector.internal.CallRecord.ResponseHead;
import dev.tern.inspector.internal.Hop.Phase;
import dev.tern.inspector.internal.Messages.Message;
import dev.tern.internal.platform.Product;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Writes HAR 1.2, with an entry for each request of each call. */
public final class Har {
  private final Json json;
  private final CallRecord call;
  private final Redaction redaction;

  private Har(Json json, CallRecord call) {
    this.json = json;
    this.call = call;
    this.redaction = call.redaction;
  }

  public static void write(List<CallRecord> calls, OutputStream out) throws IOException {
    Json json = new Json(out).object().object("log").put("version", "1.2");
    json.object("creator").put("name", "Tern").put("version", Product.VERSION).endObject();
    json.array("entries");
    for (CallRecord call : calls) {
      for (int i = 0; i < call.hops.size(); i++) {
        new Har(json, call).entry(call.hops.get(i), i == call.hops.size() - 1);
      }
    }
    json.endArray().endObject().endObject().flush();
  }

  private void entry(Hop hop, boolean last) throws IOException {
    Instant started = Instant.ofEpochMilli(call.startMillis + hop.start / 1_000_000);
    json.object().put("startedDateTime", started.toString()).put("_call", call.id);
    request(hop);
    response(hop, last && call.body != null ? call.body : hop.responseBody);
    json.object("cache").put("comment", hop.cache.isEmpty() ? null : hop.cache).endObject();
    timings(hop);
    InetAddress address = hop.address == null ? null : hop.address.getAddress();
    if (address != null) {
      json.put("serverIPAddress", address.getHostAddress().split("%", 2)[0]);
    }
    json.put("connection", hop.connection == 0 ? null : Long.toString(hop.connection));
    if (last && call.webSocket) {
      messages();
    }
    json.endObject();
  }

  private void request(Hop hop) throws IOException {
    HttpUrl url = hop.request.url().newBuilder().fragment(null).build();
    HttpUrl shown = HttpUrl.get(redaction.url(url));
    json.object("request").put("method", hop.request.method()).put("url", shown.uri().toString());
    json.put("httpVersion", version(hop.protocol));
    json.headers("headers", hop.wireHeaders(), redaction).array("cookies");
    for (String header : hop.request.headers().values("Cookie")) {
      for (String pair : header.split(";", -1)) {
        cookie("Cookie", pair);
      }
    }
    json.endArray().array("queryString");
    for (int i = 0; i < shown.querySize(); i++) {
      String value = shown.queryParameterValue(i);
      json.object().put("name", shown.queryParameterName(i));
      json.put("value", value == null ? "" : value).endObject();
    }
    json.endArray().put("headersSize", -1);
    json.put("bodySize", hop.requestBody == null ? 0 : hop.requestBody.size);
    if (hop.requestBody != null) {
      json.object("postData");
      // HAR gives a request no way to hold bytes, so the field is one of our own.
      content(new Content(hop.requestBody, redaction, call.end >= 0), "_encoding");
      json.endObject();
    }
    json.endObject();
  }

  private void response(Hop hop, @Nullable Capture body) throws IOException {
    ResponseHead head = hop.response;
    Headers headers = head == null ? Headers.of() : head.headers();
    String location = headers.get("Location");
    json.object("response").put("status", head == null ? 0 : head.code());
    json.put("statusText", head == null ? "" : redaction.text(head.message()));
    json.put("httpVersion", version(head == null ? null : head.protocol()));
    json.headers("headers", headers, redaction).array("cookies");
    for (String header : headers.values("Set-Cookie")) {
      cookie("Set-Cookie", header.split(";", 2)[0]);
    }
    json.endArray();
    json.put("redirectURL", location == null ? "" : redaction.header("Location", location));
    json.put("headersSize", -1).put("bodySize", hop.cache.equals("hit") ? 0 : hop.wireBytes);
    json.put("_error", hop.failure == null ? null : redaction.text(hop.failure)).object("content");
    if (body == null) {
      String type = headers.get("Content-Type");
      json.put("size", 0).put("mimeType", type == null ? "" : type);
    } else {
      Content content = new Content(body, redaction, call.end >= 0);
      json.put("size", content.decoded ? content.bytes.length : content.size);
      content(content, "encoding");
    }
    json.endObject().endObject();
  }

  /** Writes a cookie, unless its header is hidden. */
  private void cookie(String header, String pair) throws IOException {
    String[] parts = redaction.header(header, pair.trim()).split("=", 2);
    if (parts.length == 2) {
      json.object().put("name", parts[0]).put("value", parts[1]).endObject();
    }
  }

  private void content(Content content, String encodingField) throws IOException {
    String text = content.text();
    json.put("mimeType", content.type).put("comment", content.note.isEmpty() ? null : content.note);
    json.put("text", text != null ? text : ByteString.of(content.bytes).base64());
    json.put(encodingField, text != null ? null : "base64");
  }

  /** In HAR, connect includes ssl, and time is the sum of all but ssl. */
  private void timings(Hop hop) throws IOException {
    long blocked = length(hop, Phase.QUEUE);
    long dns = length(hop, Phase.DNS);
    long ssl = length(hop, Phase.TLS);
    long connect = length(hop, Phase.CONNECT) + Math.max(ssl, 0);
    long send = Math.max(length(hop, Phase.SEND), 0);
    long wait = Math.max(length(hop, Phase.WAIT), 0);
    long receive = Math.max(length(hop, Phase.RECEIVE), 0);
    json.object("timings").millis("blocked", blocked).millis("dns", dns);
    json.millis("connect", connect).millis("ssl", ssl).millis("send", send);
    json.millis("wait", wait).millis("receive", receive).endObject();
    long before = Math.max(blocked, 0) + Math.max(dns, 0) + Math.max(connect, 0);
    json.millis("time", before + send + wait + receive);
  }

  /** Rounds as the file does, so that the sum comes out exactly. */
  private long length(Hop hop, Phase phase) {
    long nanos = hop.lengthOf(phase, call.duration());
    return nanos < 0 ? -1 : nanos / 1000 * 1000;
  }

  /** Writes messages as Chromium does, so that its network panel shows them. */
  private void messages() throws IOException {
    json.put("_resourceType", "websocket").put("_droppedMessages", call.messages.dropped);
    json.array("_webSocketMessages");
    for (Message message : call.messages.latest) {
      ByteString data = ByteString.of(message.shown(redaction));
      boolean binary = message.kind().equals("binary");
      json.object().put("type", message.sent() ? "send" : "receive");
      json.thousandths("time", call.startMillis + message.at() / 1_000_000);
      json.put("opcode", binary ? 2 : message.kind().equals("close") ? 8 : 1);
      json.put("data", binary ? data.base64() : data.utf8());
      json.put("_truncated", message.isTruncated()).endObject();
    }
    json.endArray();
  }

  static String version(@Nullable Protocol protocol) {
    return protocol == null
        ? ""
        : protocol == Protocol.HTTP_2 || protocol == Protocol.H2_PRIOR_KNOWLEDGE
            ? "HTTP/2"
            : protocol.toString().toUpperCase(Locale.ROOT);
  }
}
