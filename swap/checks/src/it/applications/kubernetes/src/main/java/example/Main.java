package example;

import io.kubernetes.client.openapi.ApiClient;
import io.kubernetes.client.openapi.apis.CoreV1Api;
import io.kubernetes.client.openapi.models.V1Pod;
import io.kubernetes.client.util.Config;

public class Main {
  public static void main(String[] args) throws Exception {
    ApiClient client = Config.fromToken(args[0], "not-a-real-token");
    for (V1Pod pod : new CoreV1Api(client).listNamespacedPod("shop").execute().getItems()) {
      System.out.println("pod " + pod.getMetadata().getName());
    }
  }
}
