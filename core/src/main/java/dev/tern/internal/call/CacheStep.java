package dev.tern.internal.call;

import dev.tern.internal.body.UnreadableBody;
import java.io.IOException;
import okhttp3.Interceptor;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;

/** Lets the cache answer, if there is one, and links a response to the network's own. */
final class CacheStep implements Interceptor {
  @Override
  public Response intercept(Interceptor.Chain chain) throws IOException {
    // THE CACHE GOES HERE, when chain.getCache() is not null.
    Request request = chain.request();
    if (request.header("Cache-Control") != null && request.cacheControl().onlyIfCached()) {
      Response refusal =
          new Response.Builder()
              .request(request)
              .protocol(Protocol.HTTP_1_1)
              .code(504)
              .message("Unsatisfiable Request (only-if-cached)")
              .sentRequestAtMillis(-1)
              .receivedResponseAtMillis(System.currentTimeMillis())
              .build();
      chain.getEventListener().satisfactionFailure(chain.call(), refusal);
      return refusal;
    }
    Response response = chain.proceed(request);
    return response.newBuilder().networkResponse(UnreadableBody.strip(response)).build();
  }
}
