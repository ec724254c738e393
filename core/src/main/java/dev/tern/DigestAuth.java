package dev.tern;

import static dev.tern.internal.route.Destination.sameOrigin;
import static java.util.Objects.requireNonNull;

import dev.tern.internal.text.ChallengeSyntax;
import java.io.IOException;
import java.security.SecureRandom;
import java.text.Normalizer;
import okhttp3.Challenge;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * An application interceptor that answers one origin's Digest challenges (RFC 7616). Later calls
 * reuse the challenge, which saves them the 401. A request's own {@code Authorization} header wins.
 */
public final class DigestAuth implements Interceptor {
  private static final int MAX_ANSWERS = 3;

  private final SecureRandom random = new SecureRandom();
  private final HttpUrl origin;
  private final String username;
  private final String password;
  private volatile @Nullable DigestChallenge latest;

  /** Of {@code origin}, only the scheme, host and port count. */
  public DigestAuth(HttpUrl origin, String username, String password) {
    this.origin = requireNonNull(origin, "origin");
    this.username = Normalizer.normalize(username, Normalizer.Form.NFC);
    this.password = Normalizer.normalize(password, Normalizer.Form.NFC);
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    Response response =
        new OriginAuth(origin, chain) {
          private @Nullable HttpUrl answered;
          private int answers;

          @Override
          @Nullable String sign(Request request) throws IOException {
            return credentials(latest, request);
          }

          @Override
          @Nullable String answer(Response response) throws IOException {
            Request request = response.request();
            answers = request.url().equals(answered) ? answers + 1 : 1;
            answered = request.url();
            // RFC 7616 §3.7: the server lists its challenges in order of preference.
            for (Challenge offered : response.challenges()) {
              DigestChallenge challenge = DigestChallenge.of(offered);
              if (challenge != null) {
                latest = challenge;
                // After a fresh answer, only a stale nonce means that the password may be right.
                boolean again = answers == 1 || (challenge.isStale() && answers <= MAX_ANSWERS);
                return again ? credentials(challenge, request) : null;
              }
            }
            return null;
          }
        }.proceed();
    // A stored response names a nonce that has been used since.
    Response heard = response.cacheResponse() == null ? response : response.networkResponse();
    if (heard != null) {
      followNextNonce(heard);
    }
    return response;
  }

  private @Nullable String credentials(@Nullable DigestChallenge challenge, Request request)
      throws IOException {
    if (challenge == null) {
      return null;
    }
    byte[] clientNonce = new byte[16];
    random.nextBytes(clientNonce);
    return challenge.answer(request, username, password, ByteString.of(clientNonce).hex());
  }

  private void followNextNonce(Response response) {
    DigestChallenge challenge = latest;
    String info = response.header("Authentication-Info");
    if (challenge != null && info != null && sameOrigin(response.request().url(), origin)) {
      ChallengeSyntax syntax = new ChallengeSyntax("Digest " + info);
      String nonce =
          syntax.next()
              ? new Challenge("Digest", syntax.parameters()).authParams().get("nextnonce")
              : null;
      if (nonce != null) {
        latest = challenge.withNonce(nonce);
      }
    }
  }
}
