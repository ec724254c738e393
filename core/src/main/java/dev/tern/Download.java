package dev.tern;

import static dev.tern.Waits.SECOND;
import static java.util.Objects.requireNonNull;

import dev.tern.internal.io.Detail;
import dev.tern.internal.text.HttpDates;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.Call;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * Saves the response to a GET in a file, which appears whole or not at all. A transfer that breaks
 * resumes where it stopped, in the same call or in a later one, unless the resource has changed.
 *
 * <p>The call returns once the file is in place, with status 200 and an empty body. A status
 * outside 2xx comes back as it is, and leaves the file alone.
 */
public final class Download {
  private static final int MAX_STALLS = 5;
  private static final Pattern CONTENT_RANGE =
      Pattern.compile("(?i)bytes[ =]+(\\d{1,18})-(\\d{1,18})/(\\d{1,18}|\\*)");

  private final Waits waits;
  private final File file;
  private final Progress.@Nullable Listener listener;

  Download(Waits waits, File file, Progress.@Nullable Listener listener) {
    this.waits = waits;
    this.file = requireNonNull(file, "file");
    this.listener = listener;
  }

  /** Returns a download that makes or replaces {@code file}, and makes its folder. */
  public static Download to(File file) {
    return new Download(Waits.SYSTEM, file, null);
  }

  /** Returns a copy that reports how much of the file is there, resumed bytes included. */
  public Download onProgress(Progress.Listener listener) {
    return new Download(waits, file, requireNonNull(listener, "listener"));
  }

  /** Returns a call that makes this download. Each attempt passes the client's interceptors. */
  public Call newCall(OkHttpClient client, Request request) {
    OkHttpClient.Builder builder = client.newBuilder();
    builder.interceptors().add(0, interceptor());
    return builder.build().newCall(request.newBuilder().tag(Download.class, this).build());
  }

  /**
   * Returns an application interceptor that serves requests tagged with a {@code Download}, for
   * calls that others make, as Retrofit does. Add it before all others.
   */
  public static Interceptor interceptor() {
    return chain -> {
      Download download = chain.request().tag(Download.class);
      return download == null ? chain.proceed(chain.request()) : download.run(chain);
    };
  }

  private Response run(Interceptor.Chain chain) throws IOException {
    Request request = chain.request();
    if (!request.method().equals("GET") || request.header("Range") != null) {
      throw new ProtocolException("a download takes a GET without a Range header");
    }
    try (PartFile part = new PartFile(file, request.url())) {
      part.open();
      return transfer(chain.getCache() == null ? chain : chain.withCache(null), part);
    }
  }

  private Response transfer(Interceptor.Chain chain, PartFile part) throws IOException {
    IOException failure = null;
    long furthest = 0;
    for (int stalls = 0; ; ) {
      // Asking again for the last byte of a part that is whole confirms it, and avoids a 416.
      long from = part.position - (part.position == part.total ? 1 : 0);
      String validator = from > 0 ? part.validator : null;
      Response response = null;
      try {
        response = chain.proceed(attempt(chain.request(), from, validator));
      } catch (IOException e) {
        // Only a transfer that has begun is ours to retry.
        if (failure == null) {
          throw e;
        }
        failure = e;
        Retries.abandonResponse(chain.call());
      }
      if (response != null) {
        if (!response.isSuccessful() && (response.code() != 416 || validator == null)) {
          return response;
        }
        try (Response open = response) {
          failure = receive(open, part, validator != null ? from : -1);
        }
        if (failure == null) {
          part.publish();
          report(part.position, part.position);
          return saved(response, chain.request());
        }
      }
      stalls = part.position > furthest ? 0 : stalls + 1;
      furthest = Math.max(furthest, part.position);
      if (stalls >= MAX_STALLS || !Retries.isTransient(chain.call(), requireNonNull(failure))) {
        throw requireNonNull(failure);
      }
      if (stalls > 0) {
        waits.pause(chain.call(), Waits.backoff(SECOND / 2, 4 * SECOND, stalls - 1));
      }
    }
  }

  private static Request attempt(Request request, long from, @Nullable String validator) {
    Request.Builder builder = request.newBuilder().tag(Download.class, null);
    if (validator != null) {
      // The validator is the server's, in whatever bytes it chose.
      Headers condition = new Headers(new String[] {"If-Range", validator});
      builder
          .headers(request.headers().newBuilder().removeAll("If-Range").addAll(condition).build())
          .header("Range", "bytes=" + from + '-');
    }
    // Ranges count the bytes that are sent, so these must be the bytes that are saved.
    return builder.header("Accept-Encoding", "identity").build();
  }

  /**
   * Adds a response to the part. Returns null if that makes it whole, or else why another attempt
   * is needed. What no attempt can mend, such as a full disk, is thrown.
   */
  private @Nullable IOException receive(Response response, PartFile part, long askedFrom)
      throws IOException {
    int code = response.code();
    Matcher range = CONTENT_RANGE.matcher(String.valueOf(response.header("Content-Range")));
    // Some servers send a part with status 200.
    boolean partial = code == 206 || (range.matches() && !isWhole(range));
    HttpUrl url = response.request().url();
    String host = url.host();
    long end;
    if (!partial && (code == 200 || code == 203)) {
      end = response.body().contentLength();
      if (range.matches() && !"*".equals(range.group(3))) {
        end = Math.max(end, Long.parseLong(range.group(3)));
      }
      part.restart(url, validatorOf(response), end);
    } else if (askedFrom < 0 || (!partial && code != 416)) {
      throw new ProtocolException(host + " answered " + code + ", not with the whole file");
    } else if ((end = resume(response, range, part, askedFrom)) < 0) {
      part.restart(url, null, -1);
      return new IOException(host + " did not resume at byte " + askedFrom);
    }
    InputStream in = response.body().byteStream();
    byte[] chunk = new byte[(int) Meter.SLICE];
    while (true) {
      int count = 0;
      IOException broken = null;
      try {
        count = in.read(chunk);
      } catch (IOException e) {
        broken = e;
      }
      if (count < 0) {
        break;
      }
      if (broken != null) {
        // A body that ends early is a ProtocolException, which is worth another attempt here.
        return broken instanceof ProtocolException ? new IOException(Detail.of(broken)) : broken;
      }
      if (end >= 0 && part.position + count > end) {
        part.restart(url, null, -1);
        return new IOException(host + " sent more bytes than it announced");
      }
      part.write(chunk, count);
      if (part.position != part.total) {
        report(part.position, part.total);
      }
    }
    return part.total < 0 || part.position == part.total
        ? null
        : new IOException(
            host + " stopped after " + part.position + " of " + part.total + " bytes");
  }

  private static boolean isWhole(Matcher range) {
    return Long.parseLong(range.group(1)) == 0
        && ("*".equals(range.group(3))
            || Long.parseLong(range.group(2)) + 1 >= Long.parseLong(range.group(3)));
  }

  /** Moves to the start of the response's range and returns its end, or -1 if it does not fit. */
  private static long resume(Response response, Matcher range, PartFile part, long askedFrom) {
    String held = requireNonNull(part.validator);
    // Some servers honour Range and ignore If-Range.
    String current = response.header(held.startsWith("\"") ? "ETag" : "Last-Modified");
    if (response.code() == 416
        || !range.matches()
        || !part.isFrom(response.request().url())
        || (current != null && !current.equals(held))) {
      return -1;
    }
    long start = Long.parseLong(range.group(1));
    long end = Long.parseLong(range.group(2)) + 1;
    long total = "*".equals(range.group(3)) ? part.total : Long.parseLong(range.group(3));
    if (start > askedFrom
        || end <= start
        || Math.max(end, askedFrom) > total
        || (part.total >= 0 && total != part.total)) {
      return -1;
    }
    part.position = start;
    part.total = total;
    return end;
  }

  /** RFC 9110 §13.1.5: only a strong validator will do, and a date only without an entity tag. */
  private static @Nullable String validatorOf(Response response) {
    String tag = response.header("ETag");
    if (tag != null) {
      return tag.startsWith("\"") ? tag : null;
    }
    // RFC 9110 §8.8.2.2: a file may change twice within the second in which it is sent.
    long modified = Waits.date(response, "Last-Modified");
    return modified != HttpDates.NONE && Waits.date(response, "Date") >= modified + 1000
        ? response.header("Last-Modified")
        : null;
  }

  private static Response saved(Response last, Request request) {
    return last.newBuilder()
        .request(request.newBuilder().url(last.request().url()).build())
        .code(200)
        .message("OK")
        .removeHeader("Content-Range")
        .removeHeader("Content-Length")
        .body(null)
        .build();
  }

  private void report(long bytes, long total) {
    if (listener != null) {
      listener.onProgress(bytes, total);
    }
  }
}
