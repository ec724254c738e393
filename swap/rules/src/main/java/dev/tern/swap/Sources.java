package dev.tern.swap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.Comparator;
import java.util.regex.Pattern;

/**
 * What a project's own source asks of the swap, from least to most. No dependency graph shows that
 * Java source uses the Kotlin or the Okio 3 that came with OkHttp.
 */
public enum Sources {
  JAVA,
  /** An IDE writes JetBrains' {@code @NotNull} into each class that implements one of OkHttp's. */
  JAVA_WITH_JETBRAINS_ANNOTATIONS,
  JAVA_THAT_NEEDS_KOTLIN,
  KOTLIN;

  private static final Pattern KOTLIN_OR_OKIO_3_TYPE =
      Pattern.compile(
          "import\\s+(static\\s+)?kotlin\\.|\\bkotlin\\.Pair\\b|\\bByteString\\.Companion\\b"
              + "|\\bokio\\.(Path|File[A-Z]\\w+|ForwardingFileSystem|Socket|Throttler|TypedOptions"
              + "|Cipher\\w+)\\b");
  private static final Pattern KOTLIN_OR_OKIO_3_METHOD =
      Pattern.compile(
          "\\.(copy\\(\\)|(copyInto|intersectWith|readOrInflate|utf8Appendable)\\()"
              + "|[sS]ink\\w*\\.getBuffer\\(|\\bnew ByteString\\("
              + "|\\bOkio\\.((cipher|hashing)S\\w+|openZip|limit|socket)\\("
              + "|(\\.|::)(getSecond|component2)\\b");

  public Sources and(Sources other) {
    return Comparator.<Sources>naturalOrder().compare(this, other) >= 0 ? this : other;
  }

  /** Returns what this source asks of a project that has it as a compiled dependency. */
  public Sources compiled() {
    return switch (this) {
      case JAVA, JAVA_WITH_JETBRAINS_ANNOTATIONS -> JAVA;
      case JAVA_THAT_NEEDS_KOTLIN, KOTLIN -> JAVA_THAT_NEEDS_KOTLIN;
    };
  }

  /** Reads the source files below {@code folders}, which need not exist. */
  public static Sources in(Collection<Path> folders) throws SwapException {
    Walk walk = new Walk();
    for (Path folder : folders) {
      try {
        if (Files.isDirectory(folder)) {
          Files.walkFileTree(folder.toRealPath(), walk);
        }
      } catch (IOException e) {
        throw new SwapException("Tern cannot read the sources in " + folder, e);
      }
    }
    return walk.found;
  }

  private static Sources of(String java) {
    if ((java.contains("okhttp3.") || java.contains("okio.") || java.contains("kotlin."))
        && (KOTLIN_OR_OKIO_3_TYPE.matcher(java).find()
            || KOTLIN_OR_OKIO_3_METHOD.matcher(java).find())) {
      return JAVA_THAT_NEEDS_KOTLIN;
    }
    return java.contains("org.jetbrains.annotations.") || java.contains("org.intellij.lang.")
        ? JAVA_WITH_JETBRAINS_ANNOTATIONS
        : JAVA;
  }

  private static final class Walk extends SimpleFileVisitor<Path> {
    Sources found = JAVA;

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      boolean holdsNoSource =
          folder.endsWith("node_modules")
              || folder.endsWith("main/resources")
              || folder.endsWith("test/resources");
      return holdsNoSource ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
      String name = file.toString();
      if (name.endsWith(".kt")) {
        found = KOTLIN;
        return FileVisitResult.TERMINATE;
      }
      if ((name.endsWith(".java") || name.endsWith(".groovy") || name.endsWith(".scala"))
          && Files.isRegularFile(file)) {
        found = found.and(of(Files.readString(file, ISO_8859_1)));
      }
      return FileVisitResult.CONTINUE;
    }
  }
}
