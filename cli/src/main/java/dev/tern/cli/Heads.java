package dev.tern.cli;

import java.util.Locale;
import okhttp3.Headers;
import okhttp3.Protocol;
import okhttp3.Response;

/** Spells the heads of responses as curl prints them. */
final class Heads {
  private Heads() {}

  static String version(Protocol protocol) {
    return isHttp1(protocol) ? protocol.toString().toUpperCase(Locale.ROOT) : "HTTP/2";
  }

  static String statusLine(Response response) {
    return version(response.protocol()) + " " + response.code() + " " + response.message();
  }

  /** Returns the head as the server sent it, after those of the challenges that led to it. */
  static String of(Response response) {
    Response prior = response.priorResponse();
    Response sent = asSent(response);
    return (prior == null ? "" : of(prior))
        + statusLine(sent)
        + "\r\n"
        + lines(sent.headers())
        + "\r\n";
  }

  /** Returns the response with the headers that decoding gzip removes, unless it was cached. */
  private static Response asSent(Response response) {
    Response network = response.networkResponse();
    return network != null && network.code() == response.code() ? network : response;
  }

  static String lines(Headers headers) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < headers.size(); i++) {
      text.append(headers.name(i)).append(": ").append(headers.value(i)).append("\r\n");
    }
    return text.toString();
  }

  private static boolean isHttp1(Protocol protocol) {
    return protocol == Protocol.HTTP_1_0 || protocol == Protocol.HTTP_1_1;
  }
}
