package org.example.apps;

import okhttp3.ResponseBody;
import retrofit2.Call;
import retrofit2.Retrofit;
import retrofit2.http.GET;
import retrofit2.http.Streaming;

public final class RetrofitApp {
  private RetrofitApp() {}

  interface Api {
    @GET("echo")
    Call<ResponseBody> echo();

    @Streaming
    @GET("lines")
    Call<ResponseBody> lines();
  }

  public static void main(String[] arguments) throws Exception {
    Api api = new Retrofit.Builder().baseUrl(arguments[0]).build().create(Api.class);
    System.out.println(api.echo().execute().body().string());
    Streams.print(arguments[0], api.lines().execute().body().byteStream());
  }
}
