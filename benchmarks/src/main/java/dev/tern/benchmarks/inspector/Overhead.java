package dev.tern.benchmarks.inspector;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import dev.tern.inspector.Inspector;
import dev.tern.internal.io.Workers;
import dev.tern.testing.Loopback;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.Locale;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.Okio;

/**
 * Makes the same calls with and without an inspector, in short alternating rounds so that drift
 * hits both alike, and prints the medians. The inspector is full, so each call also evicts one. Its
 * logger drops the lines, after they are formatted.
 */
public final class Overhead {
  private static final long ROUND_NANOS = 150_000_000;
  private static final int WARM_ROUNDS = 8;
  private static final int ROUNDS = 13;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Overhead() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println(
        "| GET of | Plain, us | Inspected, us | Added, us | Plain, bytes | Inspected, bytes |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    measure("100 B", 100);
    measure("64 KiB", 64 << 10);
    measure("8 MiB", 8 << 20);
  }

  private static void measure(String name, int size) throws IOException {
    try (ServerSocket server = new ServerSocket(0, 0, Loopback.ADDRESS);
        Inspector inspector = new Inspector.Builder().logger(line -> {}).build();
        OkHttpClient plain = new OkHttpClient.Builder().proxy(Proxy.NO_PROXY).build()) {
      Workers.daemon("server", () -> serve(server, size)).start();
      Request request =
          new Request.Builder().url("http://127.0.0.1:" + server.getLocalPort()).build();
      OkHttpClient[] clients = {
        plain, plain.newBuilder().addInterceptor(inspector.interceptor()).build()
      };
      double[][] micros = new double[2][ROUNDS];
      double[][] bytes = new double[2][ROUNDS];
      for (int round = -WARM_ROUNDS; round < ROUNDS; round++) {
        for (int side = 0; side < 2; side++) {
          long allocated = THREADS.getCurrentThreadAllocatedBytes();
          long start = System.nanoTime();
          int calls = 0;
          for (; System.nanoTime() - start < ROUND_NANOS; calls++) {
            call(clients[side], request, size);
          }
          int slot = Math.max(round, 0);
          micros[side][slot] = (System.nanoTime() - start) / 1e3 / calls;
          bytes[side][slot] =
              (double) (THREADS.getCurrentThreadAllocatedBytes() - allocated) / calls;
        }
      }
      double without = median(micros[0]);
      double with = median(micros[1]);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.1f | %.1f | %,.0f | %,.0f |%n",
          name,
          without,
          with,
          with - without,
          median(bytes[0]),
          median(bytes[1]));
    }
  }

  private static void call(OkHttpClient client, Request request, int size) throws IOException {
    try (Response response = client.newCall(request).execute()) {
      if (response.body().source().readAll(Okio.blackhole()) != size) {
        throw new IOException("The body did not have " + size + " bytes");
      }
    }
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  /** Answers each request on the one connection that both clients share. */
  private static void serve(ServerSocket server, int size) {
    byte[] head =
        ("HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\nContent-Length: " + size + "\r\n\r\n")
            .getBytes(UTF_8);
    byte[] response = Arrays.copyOf(head, head.length + size);
    try (Socket socket = server.accept()) {
      socket.setTcpNoDelay(true);
      InputStream in = new BufferedInputStream(socket.getInputStream());
      for (int next, lastFour = 0; (next = in.read()) >= 0; ) {
        lastFour = lastFour << 8 | next;
        if (lastFour == 0x0D0A0D0A) {
          socket.getOutputStream().write(response);
        }
      }
    } catch (IOException e) {
      System.err.println("The server stopped: " + e);
    }
  }
}
