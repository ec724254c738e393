package dev.tern.libraries;

import static dev.tern.libraries.ClassPaths.join;
import static dev.tern.libraries.ClassPaths.tern;
import static dev.tern.libraries.ClassPaths.withKotlin;
import static dev.tern.libraries.ClassPaths.withoutKotlin;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Published libraries, unmodified, on Tern's ordinary jars. */
class LibrariesTest {
  private Site site;

  @BeforeEach
  void start() throws IOException {
    site = new Site();
  }

  @AfterEach
  void stop() {
    site.close();
  }

  private List<String> run(List<Path> libraries, String app) throws Exception {
    return ClassPaths.run(join(tern(), libraries), app, site.url());
  }

  @Test
  void retrofitStreams() throws Exception {
    assertThat(run(withoutKotlin(), "RetrofitApp")).containsExactly("GET", "first", "second");
    assertThat(site.agents).singleElement().asString().startsWith("tern/");
  }

  @Test
  void feignCallsAndStreams() throws Exception {
    assertThat(run(withoutKotlin(), "FeignApp"))
        .containsExactly("POST thé", "404", "first", "second");
    assertThat(site.agents).singleElement().asString().startsWith("tern/");
  }

  @Test
  void minioUploadsAndDownloads() throws Exception {
    assertThat(run(withoutKotlin(), "MinioApp")).containsExactly("same: true", "first", "second");
  }

  @Test
  void micrometerTimesCallsAndCountsConnections() throws Exception {
    assertThat(run(withoutKotlin(), "MicrometerApp"))
        .containsExactly("first", "second", "timed: 1", "observed: 1", "idle: 1.0");
  }

  @Test
  void openTelemetryTracesCalls() throws Exception {
    assertThat(run(withoutKotlin(), "OpenTelemetryApp"))
        .containsExactly("propagated: true", "first", "second", "GET 200", "GET 200");
  }

  @Test
  void openAiStreamsCompletions() throws Exception {
    // Excluding OkHttp from this library leaves it with Kotlin, but with Tern's Okio 1.
    List<Path> libraries = join(ClassPaths.without(withKotlin(), "okio"), ClassPaths.older("okio"));

    assertThat(run(libraries, "OpenAiApp"))
        .containsExactly("whole", "whole", "first", "second", "404");
  }

  @Test
  void ktorStreamsBothWaysAndOpensEventStreamsAndWebSockets() throws Exception {
    assertThat(run(withKotlin(), "KtorApp"))
        .containsExactly(
            "GET",
            "POST thé",
            "POST streamed",
            "first",
            "second",
            "first",
            "second",
            "SocketTimeoutException",
            "echo hello");
  }

  @Test
  void everyReferenceToOkHttpResolves(@TempDir Path folder) throws Exception {
    List<Path> providers = new ArrayList<>();
    for (Path classes : tern()) {
      Path jar = folder.resolve(providers.size() + ".jar");
      ToolProvider.findFirst("jar")
          .orElseThrow()
          .run(System.out, System.err, "c0f", jar.toString(), "-C", classes.toString(), ".");
      providers.add(jar);
    }
    withKotlin().stream().filter(jar -> ClassPaths.named(jar, "okio-jvm")).forEach(providers::add);
    List<String> command =
        new ArrayList<>(
            List.of(
                Prerequisites.program("python3").toString(),
                Prerequisites.shared("tools/linkcheck").toString(),
                "--provider",
                providers.stream().map(Path::toString).collect(Collectors.joining(":"))));
    for (String library :
        List.of(
            "retrofit",
            "feign-okhttp",
            "minio",
            "micrometer-core",
            "opentelemetry-okhttp",
            "ktor-client-okhttp",
            "openai-java-client-okhttp",
            "client-java-api",
            "trino-client",
            "okhttp-digest",
            "influxdb-client-core",
            "docker-java-transport-okhttp",
            "okhttp-coroutines")) {
      List<Path> jars = withKotlin().stream().filter(j -> ClassPaths.named(j, library)).toList();
      assertThat(jars).as(library).hasSize(1);
      command.add(jars.get(0).toString());
    }

    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();

    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .matches("([1-9]\\d\\d+) of \\1 references resolve\\s*");
  }
}
