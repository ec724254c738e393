package dev.tern.swap.checks;

import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Copies of the projects in {@code src/it}, and repositories that hold this build of Tern. */
final class Workspace {
  static final String VERSION = System.getProperty("tern.version");
  static final Path ROOT = Prerequisites.projectRoot();
  static final Path TARGET = ROOT.resolve("swap/checks/target");
  static final Path PROJECTS = ROOT.resolve("swap/checks/src/it");

  /** Holds Tern and the example libraries, and nothing else. */
  private static final Path OWN = TARGET.resolve("repository-own");

  /** Holds the same, and links to all else in the user's, where downloads are kept. */
  private static final Path LINKED = TARGET.resolve("repository-linked");

  private static boolean filled;

  private Workspace() {}

  /** Returns a fresh copy of a project, in a folder that is named for the trial. */
  static Path copy(String project, String trial) throws IOException {
    Path folder = Folders.empty(TARGET.resolve("it").resolve(trial));
    Folders.copy(PROJECTS.resolve("parent"), folder.resolve("parent"));
    Folders.copy(PROJECTS.resolve(project), folder.resolve(project));
    // Or Maven would take Tern's own, further up.
    Files.createDirectory(folder.resolve(project).resolve(".mvn"));
    return folder.resolve(project);
  }

  static Path mavenRepository() throws Exception {
    fill();
    return LINKED;
  }

  /** Gradle would be misled by the parts of other libraries that Maven keeps. */
  static Path gradleRepository() throws Exception {
    fill();
    return OWN;
  }

  private static synchronized void fill() throws Exception {
    if (filled) {
      return;
    }
    Folders.empty(OWN);
    List<Path> modules = new ArrayList<>(List.of(ROOT.resolve("core")));
    modules.addAll(Folders.list(ROOT.resolve("addons")));
    modules.addAll(Folders.list(ROOT.resolve("swap")));
    for (Path module : modules) {
      install(module);
    }
    Files.createDirectories(OWN.resolve("example"));

    Path users = Path.of(System.getProperty("maven.repository"));
    link(Folders.empty(LINKED), List.of(OWN.resolve("example")));
    link(Files.createDirectory(LINKED.resolve("dev")), List.of(OWN.resolve("dev/tern")));
    link(LINKED, Folders.list(users));
    link(LINKED.resolve("dev"), Folders.list(users.resolve("dev")));

    Path libraries = copy("libraries", "libraries");
    Maven.RUNNING.run(libraries.resolveSibling("parent"), LINKED, "install").succeeded();
    Maven.RUNNING.run(libraries, LINKED, "install").succeeded();
    filled = true;
  }

  /** Puts the files of a module where {@code mvn install} would, if the module is published. */
  private static void install(Path module) throws IOException {
    Path pom = module.resolve("target/.flattened-pom.xml");
    if (!Files.exists(pom)) {
      return;
    }
    String artifact = Files.readString(pom).split("</?artifactId>", 3)[1];
    String name = artifact + "-" + VERSION;
    Path home = Files.createDirectories(OWN.resolve("dev/tern/" + artifact + "/" + VERSION));
    Files.copy(pom, home.resolve(name + ".pom"));
    for (Path file : Folders.list(pom.getParent())) {
      if (file.getFileName().toString().startsWith(name)) {
        Files.copy(file, home.resolve(file.getFileName()));
      }
    }
  }

  private static void link(Path folder, List<Path> targets) throws IOException {
    for (Path target : targets) {
      Path link = folder.resolve(target.getFileName());
      if (!Files.exists(link)) {
        Files.createSymbolicLink(link, target);
      }
    }
  }
}
