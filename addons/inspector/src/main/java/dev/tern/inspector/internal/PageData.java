package dev.tern.inspector.internal;

import dev.tern.inspector.internal.CallRecord.ResponseHead;
import dev.tern.inspector.internal.Hop.Phase;
import dev.tern.inspector.internal.Messages.Message;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.security.cert.Certificate;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import okhttp3.CertificatePinner;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Writes a call as the page's script reads it: a summary for the list, or all that is known. */
final class PageData {
  private final Json json;
  private final CallRecord call;
  private final Redaction redaction;

  PageData(Json json, CallRecord call) {
    this.json = json;
    this.call = call;
    this.redaction = call.redaction;
  }

  void write(boolean detailed) throws IOException {
    json.object().put("id", call.id).put("version", call.version).put("started", call.startMillis);
    json.put("method", call.request.method()).put("url", redaction.url(call.request.url()));
    json.put("done", call.end >= 0).millis("time", call.duration()).put("size", call.size());
    json.put("type", call.webSocket ? "websocket" : call.body == null ? "" : call.body.type);
    json.put("failure", call.failure == null ? null : redaction.text(call.failure));
    json.put("messageCount", call.messages.latest.size() + call.messages.dropped);
    response(call.response, detailed);
    boolean redirected = false;
    json.array("hops");
    for (Hop hop : call.hops) {
      hop(hop, detailed);
      redirected |= hop.cause.equals("redirect");
    }
    json.endArray();
    if (detailed) {
      json.headers("appHeaders", call.request.headers(), redaction);
      json.put("curl", Curl.command(call, call.hops.get(0), redirected));
      body("responseBody", call.body);
      messages();
    }
    json.endObject();
  }

  private void response(@Nullable ResponseHead head, boolean detailed) throws IOException {
    if (head != null) {
      json.put("status", head.code()).put("reason", redaction.text(head.message()));
      json.put("protocol", Har.version(head.protocol()));
      if (detailed) {
        json.headers("responseHeaders", head.headers(), redaction);
      }
    }
  }

  private void hop(Hop hop, boolean detailed) throws IOException {
    json.object().put("cause", hop.cause).put("cache", hop.cache).array("phases");
    for (Phase phase : Phase.values()) {
      if (hop.startOf(phase) >= 0) {
        json.object().put("name", phase.name().toLowerCase(Locale.ROOT));
        json.millis("start", hop.startOf(phase));
        json.millis("length", hop.lengthOf(phase, call.duration())).endObject();
      }
    }
    json.endArray();
    if (detailed) {
      json.put("method", hop.request.method()).put("url", redaction.url(hop.request.url()));
      json.put("sent", hop.sent).headers("requestHeaders", hop.wireHeaders(), redaction);
      json.put("failure", hop.failure == null ? null : redaction.text(hop.failure));
      json.put("wireSize", hop.wireBytes).put("curl", Curl.command(call, hop, false));
      response(hop.response, true);
      body("requestBody", hop.requestBody);
      body("responseBody", hop.responseBody);
      connection(hop);
    }
    json.endObject();
  }

  private void body(String name, @Nullable Capture capture) throws IOException {
    if (capture != null) {
      Content content = new Content(capture, redaction, call.end >= 0);
      json.object(name).put("type", content.type).put("size", content.size);
      json.put("note", content.note).put("encoding", content.decoded ? "" : capture.encoding);
      json.put("data", ByteString.of(content.bytes).base64()).endObject();
    }
  }

  private void connection(Hop hop) throws IOException {
    json.put("connection", hop.connection).put("reused", !hop.dialled);
    json.put("proxy", hop.proxy.type() == Proxy.Type.DIRECT ? null : hop.proxy.type().name());
    if (hop.address != null) {
      InetAddress ip = hop.address.getAddress();
      String host = ip == null ? hop.address.getHostString() : ip.getHostAddress();
      host = host.contains(":") ? "[" + host + "]" : host;
      json.put("address", host + ":" + hop.address.getPort());
    }
    List<CertificatePinner.Pin> pins = hop.pinner.findMatchingPins(hop.request.url().host());
    json.array("pins");
    for (CertificatePinner.Pin pin : pins) {
      json.value(pin.toString());
    }
    json.endArray();
    if (hop.handshake != null) {
      json.object("tls").put("version", hop.handshake.tlsVersion().javaName());
      json.put("cipher", hop.handshake.cipherSuite().javaName()).array("chain");
      for (Certificate certificate : hop.handshake.peerCertificates()) {
        if (certificate instanceof X509Certificate x509) {
          certificate(x509, pins);
        }
      }
      json.endArray().endObject();
    }
  }

  private void certificate(X509Certificate certificate, List<CertificatePinner.Pin> pins)
      throws IOException {
    boolean pinned = false;
    for (CertificatePinner.Pin pin : pins) {
      pinned |= pin.matchesCertificate(certificate);
    }
    json.object().put("subject", certificate.getSubjectX500Principal().getName());
    json.put("issuer", certificate.getIssuerX500Principal().getName());
    json.put("from", certificate.getNotBefore().toInstant().toString());
    json.put("until", certificate.getNotAfter().toInstant().toString());
    json.put("pin", CertificatePinner.pin(certificate)).put("pinned", pinned).array("names");
    try {
      Collection<List<?>> names = certificate.getSubjectAlternativeNames();
      for (List<?> name : names == null ? List.<List<?>>of() : names) {
        if (name.get(1) instanceof String text) {
          json.value(text);
        }
      }
    } catch (CertificateParsingException e) {
      json.value("(unreadable)");
    }
    json.endArray().endObject();
  }

  private void messages() throws IOException {
    json.put("droppedMessages", call.messages.dropped).array("messages");
    for (Message message : call.messages.latest) {
      json.object().millis("at", message.at()).put("sent", message.sent());
      json.put("kind", message.kind()).put("size", message.size());
      json.put("truncated", message.isTruncated());
      byte[] data = message.shown(redaction);
      json.put("data", ByteString.of(data).base64()).endObject();
    }
    json.endArray();
  }
}
