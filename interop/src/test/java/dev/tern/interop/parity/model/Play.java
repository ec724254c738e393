package dev.tern.interop.parity.model;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;

/**
 * What a client needs for one play of a scenario.
 *
 * @param addresses those of the origin or else of the proxies, which share a port
 * @param patience the client's connect, read and write timeouts
 */
public record Play(Site site, List<InetSocketAddress> addresses, Duration patience) {
  /** Stands for a peer that takes its time. No result depends on how long this lasts. */
  public static void dawdle(int millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
