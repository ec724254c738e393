package example;

import okhttp3.OkHttpClient;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.client.OkHttp3ClientHttpRequestFactory;
import org.springframework.web.client.RestClient;

@SpringBootApplication
public class Main {
  public static void main(String[] args) {
    SpringApplication.run(Main.class, args).close();
  }

  @Bean
  OkHttpClient client() {
    return new OkHttpClient();
  }

  @Bean
  @SuppressWarnings("removal")
  CommandLineRunner call(OkHttpClient client) {
    RestClient rest =
        RestClient.builder().requestFactory(new OkHttp3ClientHttpRequestFactory(client)).build();
    return args ->
        System.out.println(
            rest.post().uri(args[0] + "echo").body("from Spring").retrieve().body(String.class));
  }
}
