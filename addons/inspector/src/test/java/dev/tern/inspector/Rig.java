package dev.tern.inspector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.ByteString;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An inspector on a client, with ways to read what it logs, serves and exports. */
final class Rig implements AfterEachCallback {
  static final MediaType JSON = MediaType.get("application/json");
  private static final JsonMapper MAPPER = new JsonMapper();

  final List<String> log = new CopyOnWriteArrayList<>();
  final OkHttpClient plain = new OkHttpClient.Builder().proxy(Proxy.NO_PROXY).build();
  Inspector inspector;
  OkHttpClient client;

  Rig() {
    configure(builder -> {});
  }

  void configure(Consumer<Inspector.Builder> settings) {
    Inspector.Builder builder = new Inspector.Builder().logger(log::add);
    settings.accept(builder);
    inspector = builder.build();
    client = plain.newBuilder().addInterceptor(inspector.interceptor()).build();
  }

  void client(Consumer<OkHttpClient.Builder> settings) {
    OkHttpClient.Builder builder = client.newBuilder();
    settings.accept(builder);
    client = builder.build();
  }

  static Request.Builder to(String url) {
    return new Request.Builder().url(url);
  }

  String send(Request.Builder request) throws IOException {
    try (Response response = client.newCall(request.build()).execute()) {
      return response.body().string();
    }
  }

  /** Returns the link at the end of a logged line. */
  String link(int line) {
    return log.get(line).substring(log.get(line).lastIndexOf(' ') + 1);
  }

  String served(String path) throws IOException {
    try (Response response = plain.newCall(to(inspector.url() + path).build()).execute()) {
      assertThat(response.code()).isEqualTo(200);
      return response.body().string();
    }
  }

  JsonNode json(String path) throws IOException {
    return MAPPER.readTree(served(path));
  }

  /** Returns all that the page is told of a call. The first is number 1. */
  JsonNode call(int id) throws IOException {
    return json("call?" + id);
  }

  String harText() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    inspector.writeHar(out);
    return out.toString(UTF_8);
  }

  JsonNode harEntries() throws IOException {
    return validEntries(harText());
  }

  static JsonNode validEntries(String har) {
    assertThat(schemaErrors(har)).isEmpty();
    return MAPPER.readTree(har).at("/log/entries");
  }

  static List<?> schemaErrors(String har) {
    return HarSchema.SCHEMA.validate(MAPPER.readTree(har));
  }

  /** Returns the content of a body or message. */
  static String text(JsonNode body) {
    return ByteString.decodeBase64(body.get("data").asString()).utf8();
  }

  static List<String> each(JsonNode array, String field) {
    return array.valueStream().map(item -> item.path(field).asString("")).toList();
  }

  static List<String> lines(JsonNode headers) {
    return headers
        .valueStream()
        .map(h -> h.get("name").asString() + ": " + h.get("value").asString())
        .toList();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    inspector.close();
    plain.close();
  }

  /** The published schema, from the har-schema package. */
  private static final class HarSchema {
    static final Schema SCHEMA =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_6)
            .getSchema(
                SchemaLocation.of(
                    "classpath:META-INF/resources/webjars/har-schema/2.0.0/lib/har.json"));
  }
}
