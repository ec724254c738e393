package dev.tern.cli;

import static java.util.Objects.requireNonNull;

import dev.tern.tls.PemFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;
import okhttp3.CertificatePinner;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Response;
import okio.ByteString;

/**
 * The network interceptor of {@code --pinnedpubkey}. Unlike {@link CertificatePinner}, and like
 * curl, it takes only the server's own key, and so needs no verified chain and works with {@code
 * -k}.
 */
final class PinnedKeys implements Interceptor {
  private static final String PREFIX = "sha256//";

  /** Of a type that is not retried. */
  static final class Mismatch extends SSLPeerUnverifiedException {
    private static final long serialVersionUID = 1;

    Mismatch(String message) {
      super(message);
    }
  }

  final Set<String> pins = new HashSet<>();

  PinnedKeys(String argument) throws Failure {
    if (!argument.startsWith("sha256/")) {
      try {
        pins.add(PemFiles.pin(Path.of(argument)));
      } catch (IOException e) {
        throw new Failure(Exit.PIN_MISMATCH, "--pinnedpubkey " + Failure.reason(e));
      }
      return;
    }
    for (String pin : argument.split(" *; *", 0)) {
      // The library's spelling has one slash. A hash is 44 characters, and may start with a slash.
      boolean wellFormed = pin.matches("sha256//?[A-Za-z0-9+/]{43}=");
      ByteString hash =
          wellFormed ? ByteString.decodeBase64(pin.substring(pin.length() - 44)) : null;
      if (hash == null) {
        throw new Failure(
            Exit.PIN_MISMATCH,
            "--pinnedpubkey expected " + PREFIX + " and 44 characters of Base64, got " + pin);
      }
      pins.add("sha256/" + hash.base64());
    }
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    HttpUrl url = chain.request().url();
    if (url.isHttps()) {
      SSLSocket socket = (SSLSocket) requireNonNull(chain.connection()).socket();
      String pin = CertificatePinner.pin(socket.getSession().getPeerCertificates()[0]);
      if (!pins.contains(pin)) {
        throw new Mismatch(
            "The public key of "
                + url.host()
                + " does not match the pinned key: it is "
                + pin.replace("sha256/", PREFIX));
      }
    }
    return chain.proceed(chain.request());
  }
}
