package dev.tern;

import dev.tern.internal.text.HeaderBytes;
import java.io.IOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Challenge;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.RequestBody;
import okio.BufferedSink;
import okio.ByteString;
import okio.Okio;
import org.jspecify.annotations.Nullable;

/** A Digest challenge, and the arithmetic of answering it (RFC 7616 §3.4). */
final class DigestChallenge {
  private final Map<@Nullable String, String> parameters;
  private final String hashName;
  private final boolean session;

  /** Empty for a server that knows only RFC 2069. */
  private final String qop;

  private final AtomicInteger uses = new AtomicInteger();

  private DigestChallenge(
      Map<@Nullable String, String> parameters, String hashName, boolean session, String qop) {
    this.parameters = parameters;
    this.hashName = hashName;
    this.session = session;
    this.qop = qop;
  }

  /** Returns null unless this is a Digest challenge that can be answered on this platform. */
  static @Nullable DigestChallenge of(Challenge challenge) {
    Map<@Nullable String, String> parameters = challenge.authParams();
    String algorithm = parameters.getOrDefault("algorithm", "MD5").toUpperCase(Locale.ROOT);
    String hashName = algorithm.replace("-SESS", "").replace("512-256", "512/256");
    String options = parameters.getOrDefault("qop", "").toLowerCase(Locale.ROOT);
    List<String> offered = Arrays.asList(options.split("[, \t]+", -1));
    String qop = offered.contains("auth") ? "auth" : offered.contains("auth-int") ? "auth-int" : "";
    if (!challenge.scheme().equalsIgnoreCase("Digest")
        || challenge.realm() == null
        || !parameters.containsKey("nonce")
        || qop.isEmpty() != options.isEmpty()
        || !Arrays.asList("MD5", "SHA-256", "SHA-512/256").contains(hashName)) {
      return null;
    }
    try {
      MessageDigest.getInstance(hashName);
    } catch (NoSuchAlgorithmException e) {
      return null;
    }
    return new DigestChallenge(parameters, hashName, algorithm.endsWith("-SESS"), qop);
  }

  DigestChallenge withNonce(String nonce) {
    Map<@Nullable String, String> changed = new HashMap<>(parameters);
    return nonce.equals(changed.put("nonce", nonce))
        ? this
        : new DigestChallenge(changed, hashName, session, qop);
  }

  boolean isStale() {
    return "true".equalsIgnoreCase(parameters.get("stale"));
  }

  /** Returns the {@code Authorization} value, or null if it needs a body that can be read once. */
  @Nullable String answer(Request request, String username, String password, String clientNonce)
      throws IOException {
    HttpUrl url = request.url();
    String uri = url.encodedPath() + (url.encodedQuery() == null ? "" : '?' + url.encodedQuery());
    String realm = parameters.get("realm");
    String nonce = parameters.get("nonce");
    String secret = hash(username + ':' + realm + ':' + password);
    if (session) {
      secret = hash(secret + ':' + nonce + ':' + clientNonce);
    }
    String subject = request.method() + ':' + uri;
    if (qop.equals("auth-int")) {
      RequestBody body = request.body();
      if (body != null && (body.isOneShot() || body.isDuplex())) {
        return null;
      }
      subject += ':' + hash(body != null ? body : RequestBody.EMPTY);
    }
    String count =
        Long.toHexString(1L << 32 | Integer.toUnsignedLong(uses.incrementAndGet())).substring(1);
    String protection = qop.isEmpty() ? "" : count + ':' + clientNonce + ':' + qop + ':';

    StringBuilder header = new StringBuilder("Digest ");
    if ("true".equalsIgnoreCase(parameters.get("userhash"))) {
      header.append("username=\"").append(hash(username + ':' + realm)).append("\", userhash=true");
    } else if (username.matches("[ -~]*")) {
      header.append("username=").append(quote(username));
    } else {
      header.append("username*=UTF-8''");
      for (byte b : HeaderBytes.encode(username)) {
        header.append('%').append(ByteString.of(b).hex().toUpperCase(Locale.ROOT));
      }
    }
    append(header, "realm", realm);
    append(header, "uri", uri);
    if (parameters.containsKey("algorithm")) {
      header.append(", algorithm=").append(parameters.get("algorithm"));
    }
    append(header, "nonce", nonce);
    if (!qop.isEmpty()) {
      header.append(", nc=").append(count).append(", qop=").append(qop);
    }
    append(header, "cnonce", session || !qop.isEmpty() ? clientNonce : null);
    append(header, "response", hash(secret + ':' + nonce + ':' + protection + hash(subject)));
    append(header, "opaque", parameters.get("opaque"));
    return header.toString();
  }

  private static void append(StringBuilder header, String name, @Nullable String value) {
    if (value != null) {
      header.append(", ").append(name).append('=').append(quote(value));
    }
  }

  private static String quote(String value) {
    return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private String hash(String text) throws IOException {
    return hash(RequestBody.create(HeaderBytes.encode(text), null));
  }

  private String hash(RequestBody content) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance(hashName);
    } catch (NoSuchAlgorithmException e) {
      throw new IOException(e);
    }
    try (BufferedSink sink =
        Okio.buffer(
            Okio.sink(
                new DigestOutputStream(Okio.buffer(Okio.blackhole()).outputStream(), digest)))) {
      content.writeTo(sink);
    }
    return ByteString.of(digest.digest()).hex();
  }
}
