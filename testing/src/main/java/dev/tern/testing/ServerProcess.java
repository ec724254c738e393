package dev.tern.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A server program that runs in the foreground, in a temporary folder, on ports of 127.0.0.1. */
public final class ServerProcess implements AutoCloseable {
  private static final int ATTEMPTS = 3;
  private static final String OUTPUT = "output.log";

  /** Writes a server's configuration. */
  public interface Setup {
    /** Returns the command that runs the server in {@code folder}, listening on {@code ports}. */
    List<String> command(Path folder, List<Integer> ports) throws IOException;
  }

  private final Path folder;
  private final List<Integer> ports = new ArrayList<>();
  private final Process process;
  private final Thread onExit = new Thread(this::stop);

  private ServerProcess(int portCount, Setup setup) throws IOException {
    folder = Files.createTempDirectory("tern-server");
    // A server that root starts reads its files as another user.
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    while (ports.size() < portCount) {
      int port = Loopback.freePort();
      if (!ports.contains(port)) {
        ports.add(port);
      }
    }
    try {
      process =
          new ProcessBuilder(setup.command(folder, List.copyOf(ports)))
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve(OUTPUT).toFile()))
              .start();
    } catch (IOException | RuntimeException e) {
      deleteFolder();
      throw e;
    }
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Starts a server, and returns once it accepts connections on {@code portCount} free ports. */
  public static ServerProcess start(int portCount, Setup setup) {
    try {
      for (int attempt = 1; ; attempt++) {
        ServerProcess server = new ServerProcess(portCount, setup);
        if (server.awaitListening()) {
          return server;
        }
        String output = server.output();
        server.close();
        // Another program can take a port between our choosing it and the server's binding it.
        if (attempt == ATTEMPTS || !output.contains("in use")) {
          throw new IllegalStateException("the server did not start:\n" + output);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while a server was starting", e);
    }
  }

  /** Returns the port at {@code index}, counting from 0. */
  public int port(int index) {
    return ports.get(index);
  }

  public Path folder() {
    return folder;
  }

  /** Returns what the server has printed so far. */
  public String output() {
    return read(OUTPUT);
  }

  /** Returns a file of the server's folder, one character a byte, or "" if it is not there yet. */
  public String read(String name) {
    try {
      Path file = folder.resolve(name);
      return Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ends the server and its children, and deletes its folder. */
  @Override
  public void close() {
    if (Runtime.getRuntime().removeShutdownHook(onExit)) {
      stop();
    }
  }

  private boolean awaitListening() throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(ScriptedServer.PATIENCE_SECONDS);
    for (int port : ports) {
      while (!accepts(port)) {
        if (process.waitFor(10, TimeUnit.MILLISECONDS) || System.nanoTime() - deadline > 0) {
          return false;
        }
      }
    }
    return process.isAlive();
  }

  private static boolean accepts(int port) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(Loopback.ADDRESS, port), 1000);
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }

  private void stop() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroy();
    try {
      process.waitFor(3, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
    deleteFolder();
  }

  private void deleteFolder() {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
