package example;

import okhttp3.OkHttpClient;
import okhttp3.logging.HttpLoggingInterceptor;
import retrofit2.Call;
import retrofit2.Retrofit;
import retrofit2.converter.gson.GsonConverterFactory;
import retrofit2.http.Body;
import retrofit2.http.POST;

public class Main {
  record Order(String item, int count) {}

  interface Shop {
    @POST("echo")
    Call<Order> place(@Body Order order);
  }

  public static void main(String[] args) throws Exception {
    HttpLoggingInterceptor logging = new HttpLoggingInterceptor(System.out::println);
    logging.setLevel(HttpLoggingInterceptor.Level.BASIC);
    Shop shop =
        new Retrofit.Builder()
            .baseUrl(args[0])
            .client(new OkHttpClient.Builder().addInterceptor(logging).build())
            .addConverterFactory(GsonConverterFactory.create())
            .build()
            .create(Shop.class);
    System.out.println(shop.place(new Order("tea", 2)).execute().body());
  }
}
