package dev.tern.internal.call;

import dev.tern.Progress;
import dev.tern.internal.Insides;
import dev.tern.internal.body.UnreadableBody;
import dev.tern.internal.cache.CacheExchange;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import okhttp3.Authenticator;
import okhttp3.Cache;
import okhttp3.Call;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;

/** Lets the cache answer, if there is one, and links a response to the network's own. */
final class CacheStep implements Interceptor, CacheExchange.Engine {
  @Override
  public Response intercept(Interceptor.Chain api) throws IOException {
    StepChain chain = (StepChain) api;
    Cache cache = chain.getCache();
    if (cache != null) {
      Response response =
          new CacheExchange(Insides.get().of(cache), chain, chain.call.owner, this).answer();
      if (response.networkResponse() == null) {
        // A stale response may be standing in for an exchange that failed.
        chain.call.connection.abandonExchange();
      }
      return response;
    }
    Request request = chain.request();
    if (request.header("Cache-Control") != null && request.cacheControl().onlyIfCached()) {
      return CacheExchange.refuse(chain);
    }
    Response response = chain.proceed(request);
    return response.newBuilder().networkResponse(UnreadableBody.strip(response)).build();
  }

  @Override
  public Response proceed(Interceptor.Chain api, Request request, Consumer<Response> witness)
      throws IOException {
    StepChain chain = (StepChain) api;
    Interceptor[] steps = chain.settings.steps;
    int last = steps.length - 1;
    int connect = last - 1;
    while (!(steps[connect] instanceof ConnectStep)) {
      connect--;
    }
    if (connect == last - 1) {
      Response response = chain.proceed(request);
      witness.accept(response);
      return response;
    }
    Settings watched = chain.settings.copy();
    watched.steps = steps.clone();
    watched.steps[last] =
        wire -> {
          Response response = steps[last].intercept(wire);
          witness.accept(response);
          return response;
        };
    return new StepChain(chain.call, watched, connect, request, null).proceed(request);
  }

  @Override
  public boolean willResend(Interceptor.Chain api, IOException failure) {
    Exchange failed = ((StepChain) api).call.connection.attempt;
    Request request = api.request();
    // A body may prove impossible to replay.
    return failed != null
        && request.body() == null
        && ResendPolicy.resends(failed, request, failure, ResendPolicy.deliveryOf(failed));
  }

  @Override
  public Call newCall(Interceptor.Chain api, Interceptor cacheStep) {
    StepChain chain = (StepChain) api;
    List<Interceptor> steps = new ArrayList<>();
    for (Interceptor step : chain.settings.steps) {
      if (step instanceof FollowUpStep) {
        steps.clear(); // The application's interceptors have had their say.
      }
      steps.add(step instanceof CacheStep ? cacheStep : step);
    }
    Settings settings = chain.settings.copy();
    settings.steps = steps.toArray(new Interceptor[0]);
    settings.followRedirects = false;
    settings.authenticator = Authenticator.NONE;
    // The caller has its response, and expects no more reports.
    Request unwatched = chain.request().newBuilder().tag(Progress.class, null).build();
    return chain.call.sibling(settings, unwatched);
  }
}
