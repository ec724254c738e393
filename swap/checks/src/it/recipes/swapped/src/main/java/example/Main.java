package example;

import feign.Feign;
import feign.RequestLine;
import feign.okhttp.OkHttpClient;

public class Main {
  interface Site {
    @RequestLine("GET /hello")
    String hello();
  }

  public static void main(String[] args) {
    System.out.println(Feign.builder().client(new OkHttpClient()).target(Site.class, args[0]).hello());
  }
}
