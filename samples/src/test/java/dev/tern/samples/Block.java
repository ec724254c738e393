package dev.tern.samples;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A block of Java on a page of the docs. Its code starts on line {@code line}. */
record Block(String page, int line, String code) {
  private static final List<String> PACKAGES =
      List.of(
          "okhttp3",
          "dev.tern",
          "dev.tern.tls",
          "dev.tern.dispatch",
          "dev.tern.inspector",
          "okhttp3.tls",
          "okhttp3.logging",
          "okhttp3.sse",
          "okhttp3.brotli",
          "okhttp3.zstd",
          "okhttp3.dnsoverhttps",
          "okhttp3.java.net.cookiejar",
          "mockwebserver3",
          "okio",
          "java.io",
          "java.net",
          "java.nio.charset",
          "java.nio.file",
          "java.security.cert",
          "java.time",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "java.util.function",
          "javax.net.ssl",
          "javax.swing",
          "retrofit2",
          "retrofit2.http");

  private static final Pattern FENCED =
      Pattern.compile("(?ims)^[ \t]*(```+|~~~+) *java\\b[^\n]*\n(.*?)^[ \t]*\\1");
  private static final Pattern IMPORT = Pattern.compile("(?m)^ *import [^;\n]+;");
  private static final Pattern FOREIGN_ADDRESS =
      Pattern.compile(
          "\\d+\\.\\d+\\.\\d+\\.\\d+|\\[[0-9a-f]*:[0-9a-f:]+]|localhost:|://localhost|\"localhost\", *\\d|unixSocket|fromEnvironment");
  private static final Pattern CALL =
      Pattern.compile("newCall|newWebSocket|newEventSource|lookup\\(|Retrofit");

  static List<Block> in(Path root, Path page) throws IOException {
    return in(root.relativize(page).toString(), Files.readString(page));
  }

  static List<Block> in(String page, String text) {
    List<Block> blocks = new ArrayList<>();
    for (MatchResult fenced : FENCED.matcher(text).results().toList()) {
      int line = (int) text.substring(0, fenced.start(2)).lines().count() + 1;
      blocks.add(new Block(page, line, fenced.group(2)));
    }
    return blocks;
  }

  String className() {
    return "Block_" + page.replaceAll("\\W", "_") + "_" + line;
  }

  /** Whether running this could reach a socket that the test does not own. */
  boolean leavesTheTest() {
    return FOREIGN_ADDRESS.matcher(code).find() && CALL.matcher(code).find();
  }

  List<String> expectedOutput() {
    return found(Pattern.compile("(?<=// prints ).*")).map(String::strip).toList();
  }

  /**
   * Returns a class around the code, in which each line keeps the number that it has on its page.
   */
  String source() {
    String own = found(IMPORT).collect(Collectors.joining());
    String implied =
        found(Pattern.compile("(?<![\\w.])[A-Z]\\w+"))
            .distinct()
            .filter(name -> !own.contains("." + name + ";"))
            .flatMap(name -> importOf(name).stream())
            .collect(Collectors.joining());
    String body =
        IMPORT.matcher(code).replaceAll("").replaceAll("(?m)^(public |private |static )+", "");
    return own
        + implied
        + ("public class " + className() + " extends " + Sample.class.getName())
        + " { protected void run() throws Exception {"
        + "\n".repeat(line - 1)
        + body
        + "}}";
  }

  private Stream<String> found(Pattern pattern) {
    return pattern.matcher(code).results().map(MatchResult::group);
  }

  private static Optional<String> importOf(String simpleName) {
    return PACKAGES.stream()
        .map(name -> name + "." + simpleName)
        .filter(Block::isPublicClass)
        .findFirst()
        .map(name -> "import " + name + ";");
  }

  private static boolean isPublicClass(String name) {
    try {
      return Modifier.isPublic(
          Class.forName(name, false, Block.class.getClassLoader()).getModifiers());
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      return false;
    }
  }

  @Override
  public String toString() {
    return page + ":" + line;
  }
}
