package org.example.apps;

import io.micrometer.core.instrument.binder.okhttp3.OkHttpConnectionPoolMetrics;
import io.micrometer.core.instrument.binder.okhttp3.OkHttpMetricsEventListener;
import io.micrometer.core.instrument.binder.okhttp3.OkHttpObservationInterceptor;
import io.micrometer.core.instrument.observation.DefaultMeterObservationHandler;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import okhttp3.OkHttpClient;
import okhttp3.Request;

@SuppressWarnings("deprecation")
public final class MicrometerApp {
  private MicrometerApp() {}

  public static void main(String[] arguments) throws Exception {
    var meters = new SimpleMeterRegistry();
    var observations = ObservationRegistry.create();
    observations.observationConfig().observationHandler(new DefaultMeterObservationHandler(meters));
    OkHttpClient client =
        new OkHttpClient.Builder()
            .eventListener(OkHttpMetricsEventListener.builder(meters, "timed").build())
            .addInterceptor(OkHttpObservationInterceptor.builder(observations, "observed").build())
            .build();
    var pool = new OkHttpConnectionPoolMetrics(client.connectionPool());
    pool.bindTo(meters);

    Request request = new Request.Builder().url(arguments[0] + "/lines").build();
    Streams.print(arguments[0], client.newCall(request).execute().body().byteStream());

    System.out.println("timed: " + meters.get("timed").tag("status", "200").timer().count());
    System.out.println("observed: " + meters.get("observed").tag("status", "200").timer().count());
    System.out.println(
        "idle: " + meters.get("okhttp.pool.connection.count").tag("state", "idle").gauge().value());
  }
}
