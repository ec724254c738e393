package okhttp3.dnsoverhttps;

import dev.tern.internal.dns.AnswerCache;
import dev.tern.internal.dns.AnswerCache.Answer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSource;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * Asks one question over HTTP. It is executed and not enqueued, because the calls that fill a
 * shared dispatcher may be the very ones waiting for this answer.
 */
final class HttpQuery implements AnswerCache.Query {
  /**
   * Every lookup of the name waits on this query, so it must end even if the client sets no limit.
   */
  private static final int FALLBACK_TIMEOUT_SECONDS = 60;

  private final DnsOverHttps dns;
  private final Question question;
  private volatile @Nullable Call call;
  private volatile boolean canceled;

  HttpQuery(DnsOverHttps dns, Question question) {
    this.dns = dns;
    this.question = question;
  }

  @Override
  public Answer execute() throws IOException {
    Call made = dns.client().newCall(request());
    if (dns.client().callTimeoutMillis() == 0) {
      made.timeout().timeout(FALLBACK_TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }
    call = made;
    if (canceled) {
      made.cancel();
    }
    try (Response response = made.execute()) {
      if (!response.isSuccessful()) {
        throw new IOException("response: " + response.code() + " " + response.message());
      }
      BufferedSource body = response.body().source();
      if (body.request(DnsOverHttps.MAX_RESPONSE_SIZE + 1)) {
        throw new ProtocolException(
            "DNS response is over the limit of " + DnsOverHttps.MAX_RESPONSE_SIZE + " bytes");
      }
      Answer answer = AnswerReader.read(body.readByteArray(), question);
      // RFC 8484 §5.1: time spent in an HTTP cache comes off the records' lives.
      return new Answer(answer.records(), answer.ttlSeconds() - age(response), null);
    } catch (InterruptedIOException timeout) {
      call = null; // The call timeout cancels too, but it is the resolver's failure.
      throw timeout;
    }
  }

  @Override
  public boolean wasCanceled() {
    Call made = call;
    return made != null && made.isCanceled();
  }

  @Override
  public void cancel() {
    canceled = true;
    Call made = call;
    if (made != null) {
      made.cancel();
    }
  }

  private Request request() throws IOException {
    ByteString message = question.encode();
    Request.Builder request =
        new Request.Builder().header("Accept", DnsOverHttps.DNS_MESSAGE.toString());
    if (dns.post()) {
      request.url(dns.url()).post(RequestBody.create(message, DnsOverHttps.DNS_MESSAGE));
    } else {
      String unpadded = message.base64Url().replace("=", "");
      request.url(dns.url().newBuilder().addQueryParameter("dns", unpadded).build());
    }
    return request.build();
  }

  private static long age(Response response) {
    String age = response.header("Age");
    try {
      return age == null ? 0 : Math.max(0, Long.parseLong(age));
    } catch (NumberFormatException unusable) {
      return 0;
    }
  }
}
