package okhttp3.internal.http2;

/** Libraries name a debug logger after this class. Tern logs no frames to it. */
public final class Http2 {
  private Http2() {}
}
