package dev.tern.samples;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.testing.Identity;
import dev.tern.testing.Prerequisites;
import dev.tern.testing.TestCertificates;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** Compiles blocks, and runs them in a JVM where only the example hosts resolve, to loopback. */
final class Trial {
  private static final String HOME = "https://example.com/";
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private final Path folder;
  private final Map<Block, String> problems = new HashMap<>();

  private Trial(Path folder) {
    this.folder = folder;
  }

  /** Returns what is wrong with each block, which is nothing if it is absent. */
  static Map<Block, String> problems(List<Block> blocks, Path folder) throws Exception {
    Trial trial = new Trial(folder);
    List<String> hosts =
        Site.hostsIn(HOME + " " + blocks.stream().map(Block::code).collect(Collectors.joining()));
    trial.writeFiles(hosts);
    try (Site site = new Site(hosts)) {
      for (Block block : blocks) {
        Files.writeString(trial.file(block, ".java"), site.redirect(block.source()));
      }
      trial.run(trial.compile(blocks), site.redirect(HOME));
    }
    return trial.problems;
  }

  private void writeFiles(List<String> hosts) throws IOException, GeneralSecurityException {
    Files.writeString(
        folder.resolve("hosts"), "127.0.0.1 localhost " + String.join(" ", hosts) + "\n");
    KeyStore roots = KeyStore.getInstance("PKCS12");
    roots.load(null, null);
    roots.setCertificateEntry("root", TestCertificates.authority().certificate());
    try (OutputStream out = Files.newOutputStream(folder.resolve("roots.p12"))) {
      roots.store(out, "samples".toCharArray());
    }
    TestCertificates.authority().writeChain(folder.resolve("ca.pem"));
    Identity client = TestCertificates.leaf("client.example.com");
    client.writeChain(folder.resolve("client.pem"));
    client.writeKey(folder.resolve("client.key"));
    Files.write(folder.resolve("tern.png"), new byte[100]);
  }

  /** Returns the blocks that compile. They go one by one only if they do not all together. */
  private List<Block> compile(List<Block> blocks) {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH));
    blocks.forEach(block -> arguments.add(file(block, ".java").toString()));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    if (ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new))
        == 0) {
      return blocks;
    }
    if (blocks.size() == 1) {
      problems.put(blocks.get(0), errors.toString(UTF_8));
      return List.of();
    }
    return blocks.stream().flatMap(block -> compile(List.of(block)).stream()).toList();
  }

  private void run(List<Block> compiled, String url) throws IOException, InterruptedException {
    List<Block> blocks = new ArrayList<>();
    for (Block block : compiled) {
      if (block.leavesTheTest()) {
        problems.put(block, "makes a call, and names an address that the test cannot redirect");
      } else {
        blocks.add(block);
      }
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Prerequisites.java().toString(),
                "-Djdk.net.hosts.file=hosts",
                "-Djavax.net.ssl.trustStore=roots.p12",
                "-Djavax.net.ssl.trustStorePassword=samples",
                "-Djava.awt.headless=true",
                "-Duser.home=" + folder,
                "-Dsamples.url=" + url,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                CLASS_PATH + File.pathSeparator + folder,
                Sample.class.getName()));
    blocks.forEach(block -> command.add(block.className()));
    Path log = folder.resolve("log");
    Process jvm =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      jvm.waitFor();
    } finally {
      jvm.destroyForcibly();
    }
    for (Block block : blocks) {
      judge(block, log);
    }
  }

  private void judge(Block block, Path log) throws IOException {
    if (Files.notExists(file(block, ".failure"))) {
      problems.put(block, "did not run: " + Files.readString(log));
      return;
    }
    String failure = Files.readString(file(block, ".failure"));
    String output = Files.readString(file(block, ".out"));
    if (!failure.isEmpty()) {
      problems.put(block, failure);
    } else if (!block.expectedOutput().stream().allMatch(output::contains)) {
      problems.put(block, "should print " + block.expectedOutput() + ", but printed: " + output);
    }
  }

  private Path file(Block block, String extension) {
    return folder.resolve(block.className() + extension);
  }
}
