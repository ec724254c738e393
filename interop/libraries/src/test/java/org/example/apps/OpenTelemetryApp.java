package org.example.apps;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.propagation.ContextPropagators;
import io.opentelemetry.instrumentation.okhttp.v3_0.OkHttpTelemetry;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.testing.exporter.InMemorySpanExporter;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Request;

public final class OpenTelemetryApp {
  private OpenTelemetryApp() {}

  public static void main(String[] arguments) throws Exception {
    var spans = InMemorySpanExporter.create();
    var sdk =
        OpenTelemetrySdk.builder()
            .setTracerProvider(
                SdkTracerProvider.builder()
                    .addSpanProcessor(SimpleSpanProcessor.create(spans))
                    .build())
            .setPropagators(ContextPropagators.create(W3CTraceContextPropagator.getInstance()))
            .build();
    Call.Factory calls = OkHttpTelemetry.create(sdk).createCallFactory(new OkHttpClient());

    Request trace = new Request.Builder().url(arguments[0] + "/trace").build();
    String parent = calls.newCall(trace).execute().body().string();
    System.out.println(
        "propagated: " + parent.contains(spans.getFinishedSpanItems().get(0).getTraceId()));
    Request lines = new Request.Builder().url(arguments[0] + "/lines").build();
    Streams.print(arguments[0], calls.newCall(lines).execute().body().byteStream());

    for (SpanData span : spans.getFinishedSpanItems()) {
      System.out.println(
          span.getName()
              + " "
              + span.getAttributes().get(AttributeKey.longKey("http.response.status_code")));
    }
  }
}
