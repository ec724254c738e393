package dev.tern.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.libraries.Api.Member;
import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Every public member of OkHttp 3, 4, 5 and the companions is in Tern, or listed in the docs. */
class ApiWalkTest {
  private static final String MARKER = "Lkotlin/jvm/internal/DefaultConstructorMarker;)V";
  private static final Pattern FOREIGN_TYPE =
      Pattern.compile("kotlin/|okio/(Path|FileSystem|Socket);|/internal/|/SocketHandler;");

  /** The names that Kotlin gives to internal members and to its own helpers. */
  private static final Pattern HIDDEN_NAME =
      Pattern.compile("-delegate|access\\$.*|.*\\$(okhttp|mockwebserver|logging|annotations).*");

  private static final Pattern BUILDERS_ACCESSOR =
      Pattern.compile(".*\\.Builder\\.[gs]et[A-Z]\\w*\\$okhttp\\w*");

  private static List<Member> walked;
  private static List<Member> notInOrdinaryJars;
  private static List<Member> inNoJar;

  @BeforeAll
  static void walk() throws IOException {
    Api ordinary = new Api(ClassPaths.tern());
    Api kotlin = new Api(ClassPaths.ternForKotlin());
    walked = new ArrayList<>();
    notInOrdinaryJars = new ArrayList<>();
    inNoJar = new ArrayList<>();
    for (List<Path> release :
        List.of(ClassPaths.older("3.14.9"), ClassPaths.older("4.12.0"), ClassPaths.okHttp())) {
      Api real = new Api(release);
      List<Member> members = real.publicMembers();
      assertThat(members).as("the members of %s", release).hasSizeGreaterThan(700);
      for (Member member : members) {
        if (isHidden(member) || onlyOpensAPrivateOne(member, members)) {
          continue;
        }
        walked.add(member);
        if (!ordinary.provides(member, real)) {
          (kotlin.provides(member, real) ? notInOrdinaryJars : inNoJar).add(member);
        }
      }
    }
    System.out.printf(
        "%d members in all releases: %d only in the kotlin jars, %d left out%n",
        walked.size(), notInOrdinaryJars.size(), inNoJar.size());
  }

  private static boolean isHidden(Member member) {
    return HIDDEN_NAME.matcher(member.name()).matches()
        && !BUILDERS_ACCESSOR.matcher(member.title()).matches();
  }

  /** A constructor with a marker is for callers only if it gives defaults to a public one. */
  private static boolean onlyOpensAPrivateOne(Member member, List<Member> members) {
    String plain = member.descriptor().replace("I" + MARKER, ")V");
    return member.descriptor().endsWith(MARKER)
        && members.stream()
            .filter(other -> other.owner().equals(member.owner()) && !other.isSynthetic())
            .noneMatch(other -> other.name().equals("<init>") && other.descriptor().equals(plain));
  }

  @Test
  void whatOnlyTheKotlinJarsHaveIsListed() throws IOException {
    assertListed(notInOrdinaryJars, listed("Only in the `kotlin` jars"));
  }

  @Test
  void whatNeedsAForeignTypeIsListed() throws IOException {
    List<Pattern> internal = listed("Internal to OkHttp");

    assertListed(
        inNoJar.stream().filter(m -> isForeign(m) && !matches(internal, m)).toList(),
        listed("Needing a type that Tern lacks"));
  }

  @Test
  void allElseThatIsMissingIsListedAsInternal() throws IOException {
    List<Pattern> internal = listed("Internal to OkHttp");

    assertListed(
        inNoJar.stream().filter(m -> !isForeign(m) || matches(internal, m)).toList(), internal);
  }

  @Test
  void everyCompanionAndInstanceFieldIsInTheOrdinaryJars() {
    assertThat(walked).extracting(Member::title).contains("HttpUrl.Companion", "Gzip.INSTANCE");
    assertThat(Stream.concat(inNoJar.stream(), notInOrdinaryJars.stream()))
        .extracting(Member::title)
        .filteredOn(title -> title.matches(".*\\.(Companion|INSTANCE)"))
        .containsOnly("DnsRecordCodec.INSTANCE");
  }

  @Test
  void everyDeprecatedAliasIsInTheOrdinaryJars() {
    assertThat(walked).extracting(Member::title).contains("HttpUrl.Companion.-deprecated_parse");
    assertThat(Stream.concat(inNoJar.stream(), notInOrdinaryJars.stream()))
        .noneMatch(member -> member.name().startsWith("-deprecated_"));
  }

  private static boolean isForeign(Member member) {
    String types = member.descriptor().replace(MARKER, "");
    return FOREIGN_TYPE.matcher(member.owner() + ";" + types).find();
  }

  private static void assertListed(List<Member> members, List<Pattern> listed) {
    assertThat(members.stream().filter(member -> !matches(listed, member)).distinct())
        .as("members that docs/compatibility.md should list")
        .isEmpty();
    assertThat(listed)
        .as("listed names that match no missing member")
        .allMatch(name -> members.stream().anyMatch(member -> matches(List.of(name), member)));
  }

  private static boolean matches(List<Pattern> listed, Member member) {
    return listed.stream().anyMatch(name -> name.matcher(member.title()).matches());
  }

  /** Returns the names in the first column of the table below {@code heading}. */
  private static List<Pattern> listed(String heading) throws IOException {
    return Files.readAllLines(Prerequisites.projectRoot().resolve("docs/compatibility.md")).stream()
        .dropWhile(line -> !line.equals("### " + heading))
        .skip(1)
        .takeWhile(line -> !line.startsWith("#"))
        .filter(line -> line.startsWith("| `"))
        .flatMap(row -> Pattern.compile("`(.+?)`").matcher(row.split("\\|", -1)[1]).results())
        .map(name -> Pattern.compile(Pattern.quote(name.group(1)).replace("*", "\\E.*\\Q")))
        .toList();
  }
}
