package dev.tern.forwarders;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A tree of files, as a map from each one's relative path to its bytes. */
record Folder(Path root) {
  Map<String, byte[]> read() throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    if (Files.isDirectory(root)) {
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path file : paths.filter(Files::isRegularFile).toList()) {
          String name = root.relativize(file).toString().replace(File.separatorChar, '/');
          files.put(name, Files.readAllBytes(file));
        }
      }
    }
    return files;
  }

  List<Path> list(String suffix) throws IOException {
    return read().keySet().stream()
        .filter(name -> name.endsWith(suffix))
        .map(root::resolve)
        .toList();
  }

  /** Makes the tree hold just these. An equal file keeps its time, so nothing is rebuilt for it. */
  void write(Map<String, byte[]> files) throws IOException {
    Map<String, byte[]> old = read();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      if (!Arrays.equals(old.remove(file.getKey()), file.getValue())) {
        Path path = root.resolve(file.getKey());
        Files.createDirectories(path.getParent());
        Files.write(path, file.getValue());
      }
    }
    for (String stale : old.keySet()) {
      Files.delete(root.resolve(stale));
    }
  }
}
