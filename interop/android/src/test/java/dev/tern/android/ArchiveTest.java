package dev.tern.android;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import okhttp3.OkHttp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Android archives, beside the core's jars and OkHttp's own archive. */
class ArchiveTest {
  private static final Path ROOT = Prerequisites.projectRoot();
  private static final String VERSION = System.getProperty("tern.version");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "-kotlin"})
  void holdsThePermissionAndTheWholeCoreButNoStub(String suffix) throws IOException {
    List<String> core = names(ROOT.resolve("core/target/tern-core-" + VERSION + suffix + ".jar"));

    assertThat(extract(suffix, "AndroidManifest.xml"))
        .content()
        .contains("<uses-permission android:name=\"android.permission.INTERNET\"/>");
    assertThat(extract(suffix, "proguard.txt")).content().contains("-keep");
    assertThat(names(extract(suffix, "classes.jar")))
        .containsAll(core.stream().filter(name -> !name.equals("module-info.class")).toList())
        .doesNotHaveDuplicates()
        .noneMatch(name -> name.startsWith("android/"));
  }

  @Test
  void hasTheMembersThatOnlyOkHttpsArchiveHas() throws IOException {
    List<String> theirs = members(Path.of("target/archives/okhttp/classes.jar"));

    assertThat(theirs).anyMatch(line -> line.contains("initialize(android.content.Context)"));
    assertThat(members(extract("-kotlin", "classes.jar"))).containsAll(theirs);
    assertThat(OkHttp.VERSION).isEqualTo(System.getProperty("okhttp.version"));
  }

  /** Leaves out what is internal to OkHttp, and {@code newCall}, which Tern inherits. */
  private static List<String> members(Path jar) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(
            out,
            out,
            "-public",
            "-cp",
            jar.toString(),
            "okhttp3.OkHttp",
            "okhttp3.android.AndroidDns");
    return text.toString()
        .lines()
        .filter(line -> line.startsWith("  public "))
        .filter(line -> !line.matches(".*(okhttp3\\.internal|\\$okhttp\\(| newCall\\().*"))
        .map(line -> line.replace(" final ", " ").replaceFirst("( throws .*)?;", ""))
        .toList();
  }

  private Path extract(String suffix, String entry) throws IOException {
    Path archive = ROOT.resolve("addons/android/target/tern-android-" + VERSION + suffix + ".aar");
    try (FileSystem zip = FileSystems.newFileSystem(archive)) {
      return Files.copy(zip.getPath(entry), folder.resolve(entry));
    }
  }

  private static List<String> names(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }
}
