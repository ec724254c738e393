package dev.tern.forwarders;

import dev.tern.forwarders.metadata.KotlinMetadata;
import dev.tern.forwarders.metadata.Provenance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javassist.CannotCompileException;
import javassist.NotFoundException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Makes the files of a module's {@code kotlin} jar from its {@code src/main} and its classes. */
record KotlinJar(Path main, Path target, List<Path> libraries) {
  private static final String MODULE_INFO = "module-info.class";

  Map<String, byte[]> build(
      Map<String, byte[]> compiled, List<Entry> table, @Nullable String errorProne)
      throws IOException, CannotCompileException, NotFoundException {
    Path ownSource = main.resolve("kotlin-jar");
    Map<String, byte[]> files = new TreeMap<>(compiled);
    files.putAll(
        KotlinJarSource.compile(
            ownSource, compiled, libraries, errorProne, target.resolve("forwarders")));
    Provenance provenance = new Provenance();
    files.putAll(Weaver.weave(files, libraries, table, provenance));

    String moduleName = "main";
    if (files.containsKey(MODULE_INFO)) {
      ClassNode info = new ClassNode();
      new ClassReader(files.get(MODULE_INFO)).accept(info, 0);
      info.module.visitRequire("kotlin.stdlib", Opcodes.ACC_TRANSITIVE, null);
      ClassWriter writer = new ClassWriter(0);
      info.accept(writer);
      files.put(MODULE_INFO, writer.toByteArray());
      moduleName = info.module.name;
    }

    Path declarations = main.resolve("kotlin.txt");
    if (Files.exists(declarations)) {
      List<Path> sources = new ArrayList<>(new Folder(ownSource).list(".java"));
      for (String api : List.of("okhttp3", "mockwebserver3")) {
        sources.addAll(new Folder(main.resolve("java").resolve(api)).list(".java"));
      }
      KotlinMetadata metadata = new KotlinMetadata(files, sources, provenance);
      for (Entry entry : Entry.parse(Files.readAllLines(declarations))) {
        try {
          metadata.declare(entry.keyword(), entry.text());
        } catch (IllegalArgumentException e) {
          throw entry.refused("kotlin.txt", e);
        }
      }
      files.putAll(metadata.write(moduleName));
    }
    return files;
  }
}
