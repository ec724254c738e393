package dev.tern.internal.body;

import okhttp3.MediaType;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okio.BufferedSource;
import org.jspecify.annotations.Nullable;

/** Stands for the body of a network, cache or prior response, whose bytes went elsewhere. */
public final class UnreadableBody extends ResponseBody {
  private final ResponseBody described;

  private UnreadableBody(ResponseBody described) {
    this.described = described;
  }

  /** Returns {@code response} as another response may refer to it. */
  public static Response strip(Response response) {
    return response.newBuilder().body(new UnreadableBody(response.body())).build();
  }

  @Override
  public @Nullable MediaType contentType() {
    return described.contentType();
  }

  @Override
  public long contentLength() {
    return described.contentLength();
  }

  @Override
  public BufferedSource source() {
    throw new IllegalStateException(
        "Unreadable ResponseBody! Only the response that a call returns has a body to read, "
            + "not its network, cache or prior response.");
  }

  @Override
  public void close() {}
}
