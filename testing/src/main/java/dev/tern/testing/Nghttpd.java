package dev.tern.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The installed nghttpd, serving the files that {@link #put} writes over HTTP/2 and TLS. */
public final class Nghttpd implements AutoCloseable {
  private final ServerProcess process;

  /** Starts nghttpd with options such as {@code --echo-upload}. */
  public Nghttpd(String... options) {
    process = ServerProcess.start(1, (folder, ports) -> command(folder, ports.get(0), options));
  }

  public String tlsUrl(String path) {
    return "https://127.0.0.1:" + process.port(0) + path;
  }

  /** Serves {@code content} at {@code /name}. */
  public Nghttpd put(String name, byte[] content) throws IOException {
    Files.write(process.folder().resolve("site").resolve(name), content);
    return this;
  }

  @Override
  public void close() {
    process.close();
  }

  private static List<String> command(Path folder, int port, String[] options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Prerequisites.program("nghttpd").toString());
    command.add("--address=127.0.0.1");
    command.add("--htdocs=" + Files.createDirectory(folder.resolve("site")));
    command.addAll(List.of(options));
    command.add(Integer.toString(port));
    command.add(TestCertificates.localhost().writeKey(folder.resolve("key.pem")).toString());
    command.add(TestCertificates.localhost().writeChain(folder.resolve("chain.pem")).toString());
    return command;
  }
}
