package dev.tern.interop.retrofit;

import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.MediaType;
import okhttp3.MultipartBody;
import okhttp3.OkHttpClient;
import okhttp3.RequestBody;
import okhttp3.ResponseBody;
import retrofit2.Call;
import retrofit2.Callback;
import retrofit2.HttpException;
import retrofit2.Invocation;
import retrofit2.Response;
import retrofit2.Retrofit;
import retrofit2.converter.gson.GsonConverterFactory;
import retrofit2.http.Body;
import retrofit2.http.DELETE;
import retrofit2.http.Field;
import retrofit2.http.FormUrlEncoded;
import retrofit2.http.GET;
import retrofit2.http.HEAD;
import retrofit2.http.Header;
import retrofit2.http.Multipart;
import retrofit2.http.POST;
import retrofit2.http.PUT;
import retrofit2.http.Part;
import retrofit2.http.Path;
import retrofit2.http.Query;
import retrofit2.http.Streaming;

/**
 * An ordinary Retrofit application that prints what its calls return. Its arguments are a root
 * certificate's file and base URLs.
 */
public final class RetrofitApp {
  record Item(String name, int count) {}

  /** What the server saw. */
  record Echo(String method, String target, String type, String note, String body) {}

  interface Shop {
    @GET("echo/{name}")
    Call<Echo> find(
        @Path("name") String name, @Query("q") List<String> q, @Header("Note") String note);

    @POST("echo/items")
    Call<Echo> add(@Body Item item);

    @FormUrlEncoded
    @PUT("echo/form")
    Call<Echo> rename(@Field("name") String name);

    @Multipart
    @POST("echo/upload")
    Call<Echo> upload(@Part("item") Item item, @Part MultipartBody.Part file);

    @DELETE("echo/items")
    CompletableFuture<Echo> clear();

    @GET("{file}")
    Call<Item> item(@Path("file") String file);

    @GET("{file}")
    CompletableFuture<Item> itemLater(@Path("file") String file);

    @HEAD("item.json")
    Call<Void> probe();

    @Streaming
    @GET("large.bin")
    Call<ResponseBody> download();
  }

  private RetrofitApp() {}

  public static void main(String[] arguments) throws Exception {
    ClassLoader loader = RetrofitApp.class.getClassLoader();
    System.out.println("Kotlin: " + loader.getResource("kotlin/Unit.class"));
    System.out.println(
        "OkHttp: " + loader.getResource("okhttp3/internal/http/CallServerInterceptor.class"));
    OkHttpClient trusting = trusting(new File(arguments[0]));
    for (String base : List.of(arguments).subList(1, arguments.length)) {
      Retrofit.Builder retrofit =
          new Retrofit.Builder().baseUrl(base).addConverterFactory(GsonConverterFactory.create());
      // In the clear, Retrofit makes its own client.
      if (base.startsWith("https:")) {
        retrofit.client(trusting);
      }
      use(retrofit.build().create(Shop.class));
    }
  }

  private static void use(Shop shop) throws Exception {
    System.out.println(shop.find("a b", List.of("1", "é&"), "hi").execute().body());
    System.out.println(shop.add(new Item("thé", 2)).execute().body());
    System.out.println(shop.rename("a&b c").execute().body());
    System.out.println(shop.clear().join());
    RequestBody file = RequestBody.create(MediaType.get("text/plain"), "file");
    Echo upload =
        shop.upload(new Item("tea", 1), MultipartBody.Part.createFormData("f", "a.txt", file))
            .execute()
            .body();
    String boundary = MediaType.get(upload.type()).parameter("boundary");
    System.out.println(upload.body().replace(boundary, "B").replace("\r\n", "|"));

    Response<Item> item = shop.item("item.json").execute();
    Invocation invocation = item.raw().request().tag(Invocation.class);
    System.out.println(
        item.body() + " from " + invocation.method().getName() + " over " + item.raw().protocol());
    System.out.println("HEAD " + shop.probe().execute().code());
    try (ResponseBody large = shop.download().execute().body()) {
      System.out.println(
          "streamed " + large.byteStream().transferTo(OutputStream.nullOutputStream()));
    }
    Response<Item> missing = shop.item("missing").execute();
    System.out.println(missing.code() + " " + missing.errorBody().string());
    try {
      shop.itemLater("missing").join();
    } catch (CompletionException e) {
      System.out.println("later " + ((HttpException) e.getCause()).code());
    }
    Call<Item> cancelled = shop.item("item.json");
    cancelled.cancel();
    System.out.println(enqueue(cancelled) + ", then " + enqueue(cancelled.clone()));
  }

  private static String enqueue(Call<Item> call) {
    CompletableFuture<String> outcome = new CompletableFuture<>();
    call.enqueue(
        new Callback<>() {
          @Override
          public void onResponse(Call<Item> same, Response<Item> response) {
            outcome.complete(response.body().name());
          }

          @Override
          public void onFailure(Call<Item> same, Throwable failure) {
            outcome.complete(failure.getMessage());
          }
        });
    return outcome.join();
  }

  private static OkHttpClient trusting(File root) throws Exception {
    KeyStore roots = KeyStore.getInstance("JKS");
    roots.load(null, null);
    try (InputStream pem = Files.newInputStream(root.toPath())) {
      roots.setCertificateEntry(
          "root", CertificateFactory.getInstance("X.509").generateCertificate(pem));
    }
    var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(roots);
    TrustManager[] trust = factory.getTrustManagers();
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust, null);
    return new OkHttpClient.Builder()
        .sslSocketFactory(context.getSocketFactory(), (X509TrustManager) trust[0])
        .build();
  }
}
