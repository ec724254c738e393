package example;

import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

public class Get {
  public static void main(String[] args) throws Exception {
    Request request = new Request.Builder().url(args[0] + "hello").build();
    try (Response response = new OkHttpClient().newCall(request).execute()) {
      System.out.println(response.body().string());
    }
  }
}
