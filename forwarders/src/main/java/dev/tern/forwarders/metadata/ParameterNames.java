package dev.tern.forwarders.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import dev.tern.forwarders.metadata.Provenance.Method;
import dev.tern.forwarders.metadata.Provenance.Origin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.objectweb.asm.Type;

/** Finds parameters' names in the Java source, since the class files leave them out to be small. */
final class ParameterNames {
  private record Key(String owner, String name, List<String> types) {}

  private final Map<Key, List<String>> inSource = new HashMap<>();
  private final Provenance provenance;

  ParameterNames(List<Path> sources, Provenance provenance) throws IOException {
    this.provenance = provenance;
    if (sources.isEmpty()) {
      return;
    }
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      var units = files.getJavaFileObjectsFromPaths(sources);
      var task = (JavacTask) javac.getTask(null, files, null, List.of("-proc:none"), null, units);
      for (CompilationUnitTree unit : task.parse()) {
        read(String.valueOf(unit.getPackageName()).replace('.', '/') + "/", unit.getTypeDecls());
      }
    }
  }

  private void read(String prefix, List<? extends Tree> trees) {
    for (Tree tree : trees) {
      if (tree instanceof ClassTree type) {
        String owner = prefix + type.getSimpleName();
        for (Tree member : type.getMembers()) {
          if (member instanceof MethodTree method) {
            List<? extends VariableTree> parameters = method.getParameters();
            List<String> types = parameters.stream().map(p -> erased(p.getType())).toList();
            inSource.put(
                new Key(owner, method.getName().toString(), types),
                parameters.stream().map(p -> p.getName().toString()).toList());
          }
        }
        read(owner + "$", type.getMembers());
      }
    }
  }

  /** A name of one letter is taken for a type variable without a bound. */
  private static String erased(Tree type) {
    String text = type.toString().replaceAll("<.*>|@\\w+|\\s", "").replace("...", "[]");
    return simple(text).replaceFirst("^[A-Z]\\b", "Object");
  }

  private static String simple(String name) {
    return name.replaceFirst(".*[.$]", "");
  }

  List<String> of(Method method) {
    Origin origin = provenance.origins.get(method);
    if (origin != null) {
      return of(origin.method()).stream().skip(origin.skipped()).toList();
    }
    List<String> types =
        Arrays.stream(Type.getArgumentTypes("(" + method.parameters() + ")V"))
            .map(type -> simple(type.getClassName()))
            .toList();
    List<String> names =
        provenance.names.getOrDefault(
            method, inSource.get(new Key(method.owner(), method.name(), types)));
    return names != null ? names : IntStream.range(0, types.size()).mapToObj(i -> "p" + i).toList();
  }
}
