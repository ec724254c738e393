package dev.tern.inspector.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.inspector.internal.CallRecord.ResponseHead;
import dev.tern.inspector.internal.Messages.Message;
import java.util.Locale;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** Looks for text in a call as the page shows it, so that a search cannot confirm a secret. */
final class Search {
  private final String wanted;
  private final CallRecord call;
  private final Redaction redaction;

  private Search(String wanted, CallRecord call) {
    this.wanted = wanted.toLowerCase(Locale.ROOT);
    this.call = call;
    this.redaction = call.redaction;
  }

  static boolean finds(String wanted, CallRecord call) {
    return new Search(wanted, call).inCall();
  }

  private boolean inCall() {
    for (Hop hop : call.hops) {
      if (in(redaction.url(hop.request.url()))
          || in(hop.request.headers())
          || in(hop.response)
          || in(hop.requestBody)
          || in(hop.responseBody)
          || (hop.failure != null && in(redaction.text(hop.failure)))) {
        return true;
      }
    }
    for (Message message : call.messages.latest) {
      if (in(new String(message.shown(redaction), UTF_8))) {
        return true;
      }
    }
    return in(call.request.headers()) || in(call.response) || in(call.body);
  }

  private boolean in(@Nullable ResponseHead head) {
    return head != null && in(head.headers());
  }

  private boolean in(Headers headers) {
    for (int i = 0; i < headers.size(); i++) {
      if (in(headers.name(i) + ": " + redaction.header(headers.name(i), headers.value(i)))) {
        return true;
      }
    }
    return false;
  }

  private boolean in(@Nullable Capture body) {
    return body != null && in(new String(new Content(body, redaction, true).bytes, UTF_8));
  }

  private boolean in(String text) {
    return text.toLowerCase(Locale.ROOT).contains(wanted);
  }
}
