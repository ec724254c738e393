package dev.tern.dex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import com.android.tools.r8.ClassFileConsumer;
import com.android.tools.r8.D8;
import com.android.tools.r8.D8Command;
import com.android.tools.r8.OutputMode;
import com.android.tools.r8.R8;
import com.android.tools.r8.R8Command;
import com.android.tools.r8.origin.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Does to the jars what Android's build does. */
class DexTest {
  @TempDir Path folder;

  static Stream<Path> everyJar() {
    return Stream.of(Jars.values()).flatMap(jars -> jars.tern().stream()).distinct();
  }

  @ParameterizedTest
  @MethodSource("everyJar")
  void eachJarIsDexedOnItsOwn(Path jar) throws Exception {
    D8.run(
        D8Command.builder(new Problems())
            .setIntermediate(true)
            .setMinApiLevel(AndroidClasses.MIN_API)
            .addLibraryResourceProvider(AndroidClasses.INSTANCE)
            .addProgramFiles(jar)
            .setOutput(folder, OutputMode.DexIndexed)
            .build());

    assertThat(folder.resolve("classes.dex")).isNotEmptyFile();
  }

  @ParameterizedTest
  @EnumSource
  void r8MissesNoClassWhateverAnAppUses(Jars jars) throws Exception {
    List<String> rules =
        List.of(
            "-keep class dev.tern.**, okhttp3.**, mockwebserver3.** { *; }", "-keepattributes *");
    R8Command command =
        R8Command.builder(new Problems())
            .addProgramFiles(jars.tern())
            .addProgramFiles(jars.okio())
            .addClasspathFiles(Jars.ofAddOns())
            .addLibraryResourceProvider(AndroidClasses.INSTANCE)
            .addProguardConfiguration(rules, Origin.unknown())
            .addProguardConfiguration(List.of("-dontoptimize", "-dontobfuscate"), Origin.unknown())
            .setProgramConsumer(ClassFileConsumer.emptyConsumer())
            .build();

    assertThatNoException().isThrownBy(() -> R8.run(command));
  }

  @Test
  @Timeout(300) // It runs R8 twice.
  void aCachedGetIsSmallerThanOnOkHttp() throws Exception {
    byte[] classes = Jars.read(Jars.library("okhttp-android.aar")).get("classes.jar");
    Path jar = Files.write(folder.resolve("okhttp.jar"), classes);
    List<Path> okhttp = Stream.concat(Stream.of(jar), Jars.KOTLIN.okio().stream()).toList();

    // Android's own classes are absent here, and so are OkHttp's optional TLS providers.
    long theirs = new App(folder, "CachedGet", okhttp).dex("-dontwarn **");
    long ours = new App(folder, "CachedGet", Jars.PLAIN.core()).dex();

    System.out.printf("A cached GET as dex: Tern %,d bytes, OkHttp %,d%n", ours, theirs);
    assertThat((double) ours / theirs).isLessThan(0.8);
  }
}
