package dev.tern.internal.cache;

import dev.tern.internal.text.HeaderBytes;
import dev.tern.internal.text.Tokens;
import java.io.IOException;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.List;
import okhttp3.CipherSuite;
import okhttp3.Handshake;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.TlsVersion;
import okio.ByteString;

/**
 * Reads the file in which OkHttp 3, 4 and 5 keep a response's head. Each item is a line:
 *
 * <pre>
 * file   = url method varying:fields status-line headers:fields [ "" cipher-suite chain chain tls ]
 * fields = count "name: value"*
 * chain  = count base64*
 * </pre>
 *
 * <p>Two more header fields hold the times of the exchange.
 */
final class OkHttpEntry {
  private static final String SENT = "OkHttp-Sent-Millis";
  private static final String RECEIVED = "OkHttp-Received-Millis";

  private final byte[] bytes;
  private int position;

  private OkHttpEntry(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Returns the response, with no body, as if {@code userAgent} were OkHttp's default. */
  static Response parse(byte[] file, String userAgent) throws IOException {
    try {
      return new OkHttpEntry(file).response(userAgent);
    } catch (IllegalArgumentException | IllegalStateException | IndexOutOfBoundsException e) {
      // The cause may quote a URL or a field.
      throw new IOException("the head is malformed");
    }
  }

  private Response response(String userAgent) throws IOException {
    HttpUrl url = HttpUrl.get(line());
    if (!line().equals("GET")) {
      throw new IOException("the request is not a GET");
    }
    Request.Builder request = new Request.Builder().url(url);
    Headers varying = fields();
    request.headers(varying);
    String agent = varying.get("User-Agent");
    if (agent != null && agent.startsWith("okhttp/") && agent.indexOf(' ') < 0) {
      request.header("User-Agent", userAgent);
    }

    String status = line();
    int codeStart = status.indexOf(' ') + 1;
    int codeEnd = Tokens.findAny(status, codeStart, " ");
    Headers headers = fields();
    Response.Builder response =
        new Response.Builder()
            .request(request.build())
            .protocol(status.startsWith("HTTP/1.0") ? Protocol.HTTP_1_0 : Protocol.HTTP_1_1)
            .code(Integer.parseInt(status.substring(codeStart, codeEnd)))
            .message(status.substring(codeEnd).trim())
            .headers(headers.newBuilder().removeAll(SENT).removeAll(RECEIVED).build())
            .sentRequestAtMillis(millis(headers, SENT))
            .receivedResponseAtMillis(millis(headers, RECEIVED));
    // An https URL from cacheUrlOverride may have had no handshake.
    if (position < bytes.length && line().isEmpty()) {
      CipherSuite suite = CipherSuite.forJavaName(line());
      List<Certificate> peer = chain();
      List<Certificate> local = chain();
      response.handshake(Handshake.get(TlsVersion.forJavaName(line()), suite, peer, local));
    }
    return response.build();
  }

  private static long millis(Headers headers, String name) {
    String value = headers.get(name);
    return value == null ? 0 : Long.parseLong(value);
  }

  private Headers fields() throws IOException {
    List<String> fields = new ArrayList<>();
    for (int left = Integer.parseInt(line()); left > 0; left--) {
      String field = line();
      int colon = field.indexOf(':', 1);
      fields.add(field.substring(0, colon));
      fields.add(field.substring(colon + 1).trim());
    }
    return new Headers(fields.toArray(new String[0]));
  }

  private List<Certificate> chain() throws IOException {
    List<Certificate> chain = new ArrayList<>();
    for (int left = Integer.parseInt(line()); left > 0; left--) {
      ByteString der = ByteString.decodeBase64(line());
      if (der == null) {
        throw new IOException("a certificate is not Base64");
      }
      chain.add(StoredHandshakes.certificate(der.toByteArray()));
    }
    return chain;
  }

  private String line() throws IOException {
    for (int end = position; end < bytes.length; end++) {
      if (bytes[end] == '\n') {
        String line = HeaderBytes.decode(bytes, position, end);
        position = end + 1;
        return line;
      }
    }
    throw new IOException("the head ends early");
  }
}
