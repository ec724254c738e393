package dev.tern.swap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/** A build whose graph is a list, and whose jars are compiled from a few lines each. */
final class FakeBuild implements Build {
  private static final Pattern TYPE = Pattern.compile("(?:class|interface|enum) (\\w+)");

  final List<Coordinates> throughOkHttp = new ArrayList<>();
  final List<Coordinates> others = new ArrayList<>();
  final Map<Coordinates, Path> libraries = new LinkedHashMap<>();

  /** By name and classifier, as in {@code tern-core:kotlin}. Any other jar is empty. */
  final Map<String, Path> jars = new HashMap<>();

  final Map<String, String> properties = new HashMap<>();
  Sources sources = Sources.JAVA;
  String kotlinCompiler;

  private final Path folder;

  FakeBuild(Path folder) {
    this.folder = folder;
  }

  static Coordinates okHttp(String name, String version) {
    return new Coordinates(Coordinates.OKHTTP, name, version);
  }

  Plan plan() throws SwapException {
    return Planner.plan(this, Options.read(properties::get));
  }

  Report report() throws SwapException {
    return new LinkCheck(this).report(plan(), Options.read(properties::get));
  }

  /** Adds the library {@code example:library:1}, compiled against the jar {@code against}. */
  void library(String against, String... sources) throws IOException {
    libraries.put(new Coordinates("example", "library", "1"), compile(jars.get(against), sources));
  }

  void jar(String name, String... sources) throws IOException {
    jars.put(name, compile(null, sources));
  }

  private Path compile(Path against, String... sources) throws IOException {
    Path work = Files.createTempDirectory(folder, "jar");
    String classes = work.resolve("classes").toString();
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes));
    arguments.addAll(List.of("-cp", against == null ? classes : against.toString()));
    for (String source : sources) {
      Matcher type = TYPE.matcher(source);
      assertThat(type.find()).isTrue();
      arguments.add(Files.writeString(work.resolve(type.group(1) + ".java"), source).toString());
    }
    run("javac", arguments.toArray(String[]::new));
    Path jar = work.resolve("a.jar");
    run("jar", "cf", jar.toString(), "-C", classes, ".");
    return jar;
  }

  static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @Override
  public List<Coordinates> artifacts() {
    List<Coordinates> all = new ArrayList<>(throughOkHttp);
    all.addAll(others);
    return all;
  }

  @Override
  public List<Coordinates> artifactsWithoutOkHttp() {
    return others;
  }

  @Override
  public Sources sources() {
    return sources;
  }

  @Override
  public String kotlinCompiler() {
    return kotlinCompiler;
  }

  @Override
  public Map<Coordinates, Path> libraries() {
    return libraries;
  }

  @Override
  public Path fetch(Coordinates artifact) throws SwapException {
    String classifier = artifact.classifier().isEmpty() ? "" : ":" + artifact.classifier();
    try {
      return jars.getOrDefault(
          artifact.name() + classifier, Files.createTempFile(folder, "empty", ".jar"));
    } catch (IOException e) {
      throw new SwapException("no room", e);
    }
  }
}
