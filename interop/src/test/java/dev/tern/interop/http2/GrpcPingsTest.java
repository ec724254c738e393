package dev.tern.interop.http2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.tern.Futures;
import dev.tern.testing.Loopback;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** grpc-java, with its defaults, ends a quiet connection at the third ping. */
class GrpcPingsTest {
  private static final class Bytes implements MethodDescriptor.Marshaller<byte[]> {
    @Override
    public InputStream stream(byte[] value) {
      return new ByteArrayInputStream(value);
    }

    @Override
    public byte[] parse(InputStream stream) {
      try {
        return stream.readAllBytes();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private final BlockingQueue<StreamObserver<byte[]>> waiting = new LinkedBlockingQueue<>();

  private Server start() throws IOException {
    MethodDescriptor<byte[], byte[]> method =
        MethodDescriptor.newBuilder(new Bytes(), new Bytes())
            .setType(MethodDescriptor.MethodType.UNARY)
            .setFullMethodName("Jobs/Wait")
            .build();
    ServerServiceDefinition service =
        ServerServiceDefinition.builder("Jobs")
            .addMethod(method, ServerCalls.asyncUnaryCall((request, answer) -> waiting.add(answer)))
            .build();
    return NettyServerBuilder.forAddress(new InetSocketAddress(Loopback.ADDRESS, 0))
        .addService(service)
        .build()
        .start();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void callsThatGiveUpDoNotEndTheOneThatWaits(boolean byCallTimeout) throws Exception {
    Server server = start();
    try (OkHttpClient client =
        new OkHttpClient.Builder()
            .protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE))
            .readTimeout(Duration.ZERO)
            .build()) {
      Request request =
          new Request.Builder()
              .url("http://127.0.0.1:" + server.getPort() + "/Jobs/Wait")
              .header("te", "trailers")
              .post(RequestBody.create(new byte[5], MediaType.get("application/grpc")))
              .build();
      CompletableFuture<Response> patient = Futures.enqueue(client.newCall(request));
      StreamObserver<byte[]> answer = waiting.take();
      Duration brief = Duration.ofMillis(400);
      OkHttpClient hasty =
          (byCallTimeout
                  ? client.newBuilder().callTimeout(brief)
                  : client.newBuilder().readTimeout(brief))
              .build();
      for (int i = 0; i < 5; i++) {
        assertThatIOException().isThrownBy(hasty.newCall(request)::execute).withMessage("timeout");
      }
      answer.onNext(new byte[] {7});
      answer.onCompleted();

      try (Response response = patient.get()) {
        assertThat(response.body().bytes()).containsExactly(0, 0, 0, 0, 1, 7);
        assertThat(response.trailers().get("grpc-status")).isEqualTo("0");
      }
    } finally {
      server.shutdownNow().awaitTermination();
    }
  }
}
