package dev.tern.mockwebserver.internal;

import java.io.IOException;
import mockwebserver3.MockResponse;
import mockwebserver3.RecordedRequest;
import okhttp3.internal.http2.Http2Stream;
import org.jspecify.annotations.Nullable;

/** A test's code that talks to the client itself, once the response's head has been sent. */
public interface Takeover {
  /** On HTTP/1.1, {@code stream} stands for the whole connection, which ends when this returns. */
  void run(RecordedRequest request, Http2Stream stream) throws IOException;

  /** Reaches a response's takeover from other packages, with no public method to name it. */
  abstract class Access {
    // The builder's class sets it, and so before there is a response to ask about.
    @SuppressWarnings("NullAway.Init")
    public static volatile Access instance;

    public abstract @Nullable Takeover of(MockResponse response);

    public abstract void set(MockResponse.Builder builder, Takeover takeover);
  }
}
