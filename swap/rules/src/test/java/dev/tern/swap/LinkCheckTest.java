package dev.tern.swap;

import static dev.tern.swap.FakeBuild.okHttp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkCheckTest {
  private static final Coordinates LIBRARY = new Coordinates("example", "library", "1");

  @TempDir Path folder;
  private FakeBuild build;

  @BeforeEach
  void makeBuild() {
    build = new FakeBuild(folder);
    build.throughOkHttp.add(okHttp("okhttp", "4.12.0"));
    build.properties.put("tern.kotlin", "false");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          class T { public void m(int i) {} }  | class T {}                           | { void a(T t) { t.m(1); } }         | T.m(int)
          class T { public int m() {return 0;} } | class T { public void m() {} }     | { void a(T t) { t.m(); } }          | T.m()
          class T { public void m() {} }       | class T { void m() {} }              | { void a(T t) { t.m(); } }          | T.m()
          class T { public void m() {} }       | class T { public static void m() {} }| { void a(T t) { t.m(); } }          | T.m()
          class T { public void m() {} }       | interface T { void m(); }            | { void a(T t) { t.m(); } }          | T.m()
          class T { public static void m() {} }| class T {}                           | { Runnable r = T::m; }              | T.m()
          class T { public static Object F; }  | class T {}                           | { Object f = T.F; }                 | T.F
          class T { public T(long n) {} }      | class T {}                           | { Object t = new T(1); }            | T.new(long)
          class T { public void m() {} }       | class T {}                           | extends T { void a() { m(); } }     | T.m()
          class T {}                           | final class T {}                     | extends T {}                        | T, as a supertype
          interface T {}                       | class T {}                           | implements T {}                     | T, as a supertype
          class T {}                           | class U {}                           | { T[] field; }                      | T
          class T {}                           | class U {}                           | { Object c = T.class; }             | T
          class T extends Error {}             | class U {}                           | { { try { wait(); } catch (T e) {} catch (Exception e) {} } } | T
          class T { public void m() {} }       | class T { public void m() {} }       | extends T { void a() { m(); } }     |
          class T { public String toString() {return null;} } | class T {}            | { String s = new T().toString(); }  |
          class T { public int size() {return 0;} } | class T extends java.util.ArrayList<T> {} | { int n = new T().size(); } |
          """)
  void aUseThatOkHttpLinksAndTernDoesNotIsNamed(
      String okHttp, String tern, String library, String missing) throws Exception {
    build.jar("okhttp", "package okhttp3; public " + okHttp);
    build.jar("tern-core", "package okhttp3; public " + tern);
    build.library("okhttp", "import okhttp3.*; class A " + library);

    String failure = build.report().failure();

    if (missing == null) {
      assertThat(failure).isNull();
    } else {
      assertThat(failure).contains("\n  example:library:1\n    okhttp3." + missing + "\n");
    }
  }

  @Test
  void aUseThatOkHttpItselfLacksIsNoNews() throws Exception {
    loseTwoMethods();
    build.jar("okhttp", "package okhttp3; public class T { public void one() {} }");

    assertThat(build.report().failure()).contains("T.one()").doesNotContain("T.two()");
  }

  @Test
  void okHttp5IsReadFromItsJvmJar() throws Exception {
    loseTwoMethods();
    build.throughOkHttp.set(0, okHttp("okhttp", "5.5.1"));
    build.jars.put("okhttp-jvm", build.jars.remove("okhttp"));

    assertThat(build.report().failure()).contains("T.one()");
  }

  @Test
  void okioIsCheckedToo() throws Exception {
    build.throughOkHttp.add(Coordinates.okio("3.6.0"));
    build.jar("okio-jvm", "package okio; public class Path {}");
    build.library("okio-jvm", "class A { okio.Path path; }");

    assertThat(build.report().failure()).contains("okio.Path");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          example:library                  | false | false
          okhttp3.T                        | false | false
          okhttp3.T.one                    | false | true
          example:library/okhttp3.T.two    | true  | false
          okhttp3.T.one, okhttp3.T.two     | false | false
          example:other                    | true  | true
          example:other/okhttp3.T.one      | true  | true
          okhttp3.T.on                     | true  | true
          """)
  void aWaiverCoversWhatItNamesAndNoMore(String waivers, boolean one, boolean two)
      throws Exception {
    loseTwoMethods();
    build.properties.put("tern.waive", waivers);

    String failure = String.valueOf(build.report().failure());

    assertThat(failure.contains("T.one()")).isEqualTo(one);
    assertThat(failure.contains("T.two()")).isEqualTo(two);
  }

  @Test
  void anAndroidArchiveIsRead() throws Exception {
    loseTwoMethods();
    Files.copy(build.libraries.get(LIBRARY), folder.resolve("classes.jar"));
    Path archive = folder.resolve("library.aar");
    FakeBuild.run("jar", "cf", archive.toString(), "-C", folder.toString(), "classes.jar");
    build.libraries.put(LIBRARY, archive);

    assertThat(build.report().failure()).contains("T.one()");
  }

  @Test
  void aClassOfAFutureJavaIsReadAndABrokenOnePassedOver() throws Exception {
    loseTwoMethods();
    try (FileSystem jar = FileSystems.newFileSystem(build.libraries.get(LIBRARY))) {
      byte[] future = Files.readAllBytes(jar.getPath("A.class"));
      future[7] = 120;
      Files.write(jar.getPath("A.class"), future);
      Files.writeString(jar.getPath("B.class"), "okhttp3/ but not a class");
      Files.writeString(jar.getPath("C.class"), "okio/");
    }

    assertThat(build.report().failure()).contains("T.one()");
  }

  @Test
  void aJarThatCannotBeReadIsNamed() throws Exception {
    build.libraries.put(LIBRARY, Files.writeString(folder.resolve("cut.jar"), "PK"));

    assertThatThrownBy(build::report).hasMessageContainingAll("Tern cannot read", "cut.jar");
  }

  @Test
  void aLibraryWithItsOwnCopyOfOkHttpIsWarnedOf() throws Exception {
    build.library("none", "package okhttp3; public class OkHttpClient {}");

    assertThat(build.report().warnings())
        .singleElement()
        .asString()
        .startsWith("example:library:1 holds its own copy");
  }

  private void loseTwoMethods() throws IOException {
    build.jar(
        "okhttp", "package okhttp3; public class T { public void one() {} public void two() {} }");
    build.jar("tern-core", "package okhttp3; public class T {}");
    build.library("okhttp", "class A { void a(okhttp3.T t) { t.one(); t.two(); } }");
  }
}
