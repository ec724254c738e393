package dev.tern.swap.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/** The classes of a jar or an Android archive that have to do with OkHttp, Okio or Tern. */
public final class Jar {
  /** Modules share most of their libraries, and a Gradle daemon keeps them between builds. */
  private static final Map<Path, Jar> READ = new ConcurrentHashMap<>();

  /** Leaves out reflection and coroutines, which libraries use only where they find Kotlin. */
  private static final Pattern KOTLIN_UTILITY =
      Pattern.compile("(?<!/)kotlin/(Pair|Triple|(text|io|collections|ranges|random)/)");

  private final FileTime modified;
  private final long size;
  private final Map<String, Declaration> declarations = new HashMap<>();
  private final Set<Reference> references = new HashSet<>();
  private boolean hasJavaThatUsesKotlin;

  private Jar(FileTime modified, long size) {
    this.modified = modified;
    this.size = size;
  }

  /** Reads {@code file}. A file of another type has no classes. */
  public static Jar read(Path file) throws IOException {
    FileTime modified = Files.getLastModifiedTime(file);
    long size = Files.size(file);
    Jar jar = READ.get(file);
    if (jar == null || !jar.modified.equals(modified) || jar.size != size) {
      jar = new Jar(modified, size);
      if (size > 0 && (file.toString().endsWith(".jar") || file.toString().endsWith(".aar"))) {
        jar.addArchive(file);
      }
      READ.put(file, jar);
    }
    return jar;
  }

  Set<Reference> references() {
    return Collections.unmodifiableSet(references);
  }

  public boolean declares(String className) {
    return declarations.containsKey(className);
  }

  /** Returns whether this uses OkHttp, and also helps itself to Kotlin's library from Java. */
  public boolean usesKotlinFromJava() {
    return hasJavaThatUsesKotlin && !references.isEmpty();
  }

  Map<String, Declaration> declarations() {
    return declarations;
  }

  private void addArchive(Path file) throws IOException {
    boolean android = file.toString().endsWith(".aar");
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".class")) {
          try (InputStream in = zip.getInputStream(entry)) {
            addClass(in.readAllBytes());
          }
        } else if (android && entry.getName().matches("classes\\.jar|libs/.*\\.jar")) {
          try (ZipInputStream in = new ZipInputStream(zip.getInputStream(entry))) {
            addNested(in);
          }
        }
      }
    }
  }

  private void addNested(ZipInputStream in) throws IOException {
    for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
      if (entry.getName().endsWith(".class")) {
        addClass(in.readAllBytes());
      }
    }
  }

  private void addClass(byte[] classFile) {
    String text = new String(classFile, ISO_8859_1);
    if (text.contains("kotlin/") && !text.contains("kotlin/Metadata")) {
      hasJavaThatUsesKotlin |= KOTLIN_UTILITY.matcher(text).find();
    }
    if (ClassScan.PACKAGES.stream().noneMatch(text::contains) && !text.contains("dev/tern/")) {
      return;
    }
    ClassScan scan;
    try {
      scan = ClassScan.of(classFile);
    } catch (IllegalArgumentException | IndexOutOfBoundsException notAClass) {
      // No JVM could load it, with OkHttp or without.
      return;
    }
    Declaration declaration = scan.declaration();
    declarations.putIfAbsent(declaration.name(), declaration);
    references.addAll(scan.references());
  }
}
