package org.example.apps;

import feign.Feign;
import feign.FeignException;
import feign.RequestLine;
import feign.Response;
import feign.okhttp.OkHttpClient;

public final class FeignApp {
  private FeignApp() {}

  interface Api {
    @RequestLine("POST /echo")
    String echo(String body);

    @RequestLine("GET /missing")
    String missing();

    @RequestLine("GET /lines")
    Response lines();
  }

  public static void main(String[] arguments) throws Exception {
    Api api = Feign.builder().client(new OkHttpClient()).target(Api.class, arguments[0]);
    System.out.println(api.echo("thé"));
    try {
      System.out.println(api.missing());
    } catch (FeignException e) {
      System.out.println(e.status());
    }
    Streams.print(arguments[0], api.lines().body().asInputStream());
  }
}
