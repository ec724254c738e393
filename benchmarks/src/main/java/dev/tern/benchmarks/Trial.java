package dev.tern.benchmarks;

import dev.tern.benchmarks.clients.Client;
import dev.tern.benchmarks.clients.OkHttpApiClient;
import dev.tern.benchmarks.clients.Setup;
import java.io.File;
import java.io.IOException;

/** One client on one workload, in a JVM of its own. {@link Main} starts it. */
public final class Trial {
  private Trial() {}

  /** Takes the workload, client, URL, site folder, and seconds of warm-up and of measuring. */
  public static void main(String[] args) {
    long start = System.nanoTime();
    try {
      Workload workload = Workload.valueOf(args[0]);
      Client client = Client.named(args[1], new Setup(workload, args[2], new File(args[3])));
      Result result;
      if (workload == Workload.START) {
        call(client, workload);
        result = Result.of((System.nanoTime() - start) / 1e6);
      } else {
        result =
            measure(workload, client, Double.parseDouble(args[4]), Double.parseDouble(args[5]));
      }
      System.out.println(result.line());
    } catch (Exception e) {
      e.printStackTrace();
      System.exit(1);
    }
    System.exit(0);
  }

  static void call(Client client, Workload workload) throws Exception {
    long length = client.call();
    if (length != workload.bodyLength()) {
      throw new IOException("Expected " + workload.bodyLength() + " bytes but got " + length);
    }
  }

  private static Result measure(Workload workload, Client client, double warmUp, double seconds)
      throws Exception {
    return switch (workload) {
      case ENQUEUE, ENQUEUE_MORE -> {
        OkHttpApiClient api = (OkHttpApiClient) client;
        for (long end = System.nanoTime() + (long) (warmUp / 2 * 1e9); System.nanoTime() < end; ) {
          api.enqueue(1000, workload.bodyLength());
        }
        Usage before = Usage.now();
        api.enqueue(workload.width, workload.bodyLength());
        Usage used = Usage.now().minus(before);
        yield used.perCall(used.nanos() / 1e6, workload.width, Double.NaN);
      }
      case IDLE -> {
        call(client, workload);
        long before = Usage.liveHeap();
        ((OkHttpApiClient) client).fillPool(workload.width);
        long after = Usage.liveHeap();
        call(client, workload); // The pool must stay reachable until it has been weighed.
        yield Result.of((after - before) / (workload.width - 1.0));
      }
      default -> new ClosedLoop(workload, client).run(warmUp, seconds);
    };
  }
}
