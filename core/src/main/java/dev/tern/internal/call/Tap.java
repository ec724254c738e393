package dev.tern.internal.call;

import java.util.List;
import okhttp3.Call;
import okhttp3.EventListener;
import okhttp3.Interceptor;
import okhttp3.Response;
import okhttp3.WebSocketListener;
import okio.Buffer;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * Sees of one call what no interceptor or listener can without changing it: the inspector's way in.
 * No method may throw or block.
 */
public abstract class Tap extends EventListener {
  /** An application interceptor that taps calls, wherever it stands. The last one added serves. */
  public interface Factory extends Interceptor {
    @Nullable Tap tap(Call call, List<String> secretHeaders);
  }

  /** The application's interceptors have passed a request to the engine. */
  public abstract void entered(Interceptor.Chain chain);

  /** Returns what the application's interceptors get in place of the engine's response. */
  public abstract Response answered(Response response);

  /** Returns what the caller gets in place of the interceptors' response. */
  public abstract Response returned(Response response);

  /** An interceptor threw something other than an IOException. */
  public abstract void crashed(Throwable cause);

  public abstract void sending(byte[] bytes, int offset, int count);

  /** The first {@code count} bytes of {@code source} are about to be sent, and must stay there. */
  public abstract void sending(Buffer source, long count);

  /** A WebSocket has queued a message or a close. */
  public abstract void sending(int opcode, ByteString payload);

  /** Returns what a WebSocket tells in place of {@code listener}. */
  public abstract WebSocketListener around(WebSocketListener listener);
}
