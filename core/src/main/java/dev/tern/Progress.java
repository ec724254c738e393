package dev.tern;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * A request tag that asks for reports on the bodies of a call. The client needs {@link
 * #interceptor()} as a network interceptor.
 *
 * <p>Reports count bytes as they travel, so a gzipped body's are compressed ones, and a cache hit
 * has none. A body that is sent again, after a redirect or in a retry, counts from the start again.
 */
public final class Progress {
  /** Hears of progress, on the thread that writes or reads the body. */
  @FunctionalInterface
  public interface Listener {
    /**
     * Reports {@code bytes} of {@code total}, which is -1 while unknown. The two are equal exactly
     * once, when the body is whole.
     */
    void onProgress(long bytes, long total);
  }

  private final @Nullable Listener upload;
  private final @Nullable Listener download;

  private Progress(@Nullable Listener upload, @Nullable Listener download) {
    this.upload = upload;
    this.download = download;
  }

  /** Reports on the request's body. */
  public static Progress ofUpload(Listener upload) {
    return new Progress(requireNonNull(upload, "upload"), null);
  }

  /** Reports on the response's body, if its status is 2xx. */
  public static Progress ofDownload(Listener download) {
    return new Progress(null, requireNonNull(download, "download"));
  }

  /** Reports on both bodies. */
  public static Progress of(Listener upload, Listener download) {
    return new Progress(requireNonNull(upload, "upload"), requireNonNull(download, "download"));
  }

  /** Returns the network interceptor that serves these tags. */
  public static Interceptor interceptor() {
    return Progress::intercept;
  }

  private static Response intercept(Interceptor.Chain chain) throws IOException {
    Request request = chain.request();
    Progress progress = request.tag(Progress.class);
    if (progress == null) {
      return chain.proceed(request);
    }
    if (progress.upload != null) {
      request = Meter.on(request, Meter.SLICE, false, reportingTo(progress.upload));
    }
    Response response = chain.proceed(request);
    return progress.download != null && response.isSuccessful()
        ? Meter.on(response, Meter.SLICE, reportingTo(progress.download))
        : response;
  }

  private static Meter reportingTo(Listener listener) {
    return (count, done, total) -> listener.onProgress(done, total);
  }
}
