package dev.tern.swap.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Programs that know only OkHttp, after the README's one step: {@code src/it/applications}. */
class MavenApplicationsTest {
  private static Path project;
  private static Command build;

  @AutoClose final Site site = new Site();

  MavenApplicationsTest() throws Exception {}

  @BeforeAll
  static void build() throws Exception {
    project = Maven.swap(Workspace.copy("applications", "applications"));
    build = Maven.RUNNING.build(project);
  }

  @Test
  void retrofit() throws Exception {
    assertThat(run("retrofit"))
        .anyMatch(line -> line.startsWith("<-- 200"))
        .contains("Order[item=tea, count=2]");
  }

  @Test
  void kubernetes() throws Exception {
    assertThat(run("kubernetes")).contains("pod till");
    assertThat(site.authorizations).containsExactly("Bearer not-a-real-token");
  }

  @Test
  void wiresGrpcClient() throws Exception {
    assertThat(run("wire")).containsExactly("unary", "ping", "pong", "then null");
  }

  @Test
  void theAwsSdkForKotlin() throws Exception {
    assertThat(run("aws")).contains("account 123456789012");
    assertThat(site.authorizations).singleElement().asString().contains("not-a-real-key");
  }

  @Test
  void kotlinSource() throws Exception {
    assertThat(run("kotlin")).containsSubsequence("200 thé", "POST", "200 a=b", "POST");
  }

  @Test
  void kotlin1Source() throws Exception {
    assertThat(run("kotlin-1")).containsExactly("200 hello", "true");
  }

  @Test
  void springBootsExecutableJar() throws Exception {
    build.assertBuilt("spring-boot");
    SpringBootJar.assertRunsOnTern(project.resolve("spring-boot/target/spring-boot-1.jar"), site);
  }

  private List<String> run(String module) throws Exception {
    build.assertBuilt(module);
    return ClassPath.ofMaven(project.resolve(module)).run("example.Main", site.url());
  }
}
