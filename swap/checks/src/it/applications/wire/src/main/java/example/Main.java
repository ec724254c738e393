package example;

import com.squareup.wire.GrpcClient;
import com.squareup.wire.GrpcMethod;
import com.squareup.wire.ProtoAdapter;
import java.util.List;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;

public class Main {
  public static void main(String[] args) throws Exception {
    OkHttpClient http =
        new OkHttpClient.Builder().protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE)).build();
    GrpcClient grpc =
        new GrpcClient.Builder()
            .client(http)
            .baseUrl(args[0])
            .minMessageToCompress(Long.MAX_VALUE)
            .build();
    GrpcMethod<String, String> echo =
        new GrpcMethod<>("/example.Echo/Say", ProtoAdapter.STRING_VALUE, ProtoAdapter.STRING_VALUE);

    System.out.println(grpc.newCall(echo).executeBlocking("unary"));

    var stream = grpc.newStreamingCall(echo).executeBlocking();
    for (String word : List.of("ping", "pong")) {
      stream.getFirst().write(word);
      System.out.println(stream.getSecond().read());
    }
    stream.getFirst().close();
    System.out.println("then " + stream.getSecond().read());
    http.dispatcher().executorService().shutdown();
  }
}
