package org.example.apps;

import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

public final class TwoClients {
  private TwoClients() {}

  public static void main(String[] arguments) throws Exception {
    Request request = new Request.Builder().url(arguments[0] + "/echo").build();
    for (int i = 0; i < 2; i++) {
      try (Response response = new OkHttpClient().newCall(request).execute()) {
        System.out.println(response.body().string());
      }
    }
  }
}
