package dev.tern.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.Request;
import okhttp3.Response;

/** Asks for a resource from {@code offset} on, and lets only that be appended to a file. */
record Resumption(long offset) {
  private static final Pattern RANGE =
      Pattern.compile("(?i)(?:bytes[ =:]*)?(?:([0-9]{1,18})-[0-9]+|\\*)/(?:([0-9]{1,18})|\\*)");

  Request ask(Request request) {
    return offset == 0
        ? request
        : request.newBuilder().header("Range", "bytes=" + offset + "-").build();
  }

  /** Whether the response shows that the file is whole already. */
  boolean isComplete(Response response) throws Failure {
    if (offset == 0 || (response.code() != 416 && response.code() != 200)) {
      return false;
    }
    long size = response.code() == 200 ? response.body().contentLength() : range(response, 2);
    if (response.code() == 416 && size >= 0 && size != offset) {
      throw refusal("the file has " + offset + " bytes, but the server's has " + size);
    }
    return response.code() == 416 || size == offset;
  }

  /** Refuses a body that does not carry on where the file ends. */
  void check(Response response) throws Failure {
    if (offset == 0) {
      return;
    }
    if (response.code() != 206) {
      throw refusal("the server answered " + response.code() + " and sent no range");
    }
    if (range(response, 1) != offset) {
      throw refusal("the server's range does not start at byte " + offset);
    }
    if (response.header("Content-Encoding") != null
        && !"identity".equalsIgnoreCase(response.header("Content-Encoding"))
        && response.request().header("Accept-Encoding") == null) {
      throw refusal("the range is compressed, and the file's start may not be");
    }
  }

  private static long range(Response response, int group) {
    Matcher range = RANGE.matcher(String.valueOf(response.header("Content-Range")));
    return range.matches() && range.group(group) != null ? Long.parseLong(range.group(group)) : -1;
  }

  private static Failure refusal(String reason) {
    return new Failure(Exit.CANNOT_RESUME, "Cannot resume: " + reason);
  }
}
