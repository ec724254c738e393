package dev.tern.interop.parity.servers;

import dev.tern.interop.parity.model.Fault.Blow;
import dev.tern.interop.parity.model.Fault.Phase;
import dev.tern.interop.parity.model.Ledger;
import dev.tern.interop.parity.model.Scenario;
import dev.tern.interop.parity.model.Setting.Via;
import dev.tern.interop.parity.model.Setting.Wire;
import dev.tern.testing.Peer;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The server's end of a connection, and the blows that strike all of it. */
final class Line {
  /** Ends a script, whose server has done what it meant to. */
  static final class Struck extends IOException {
    private static final long serialVersionUID = 1;
  }

  private static final int NO_CALL = -1;

  final Endpoint endpoint;
  final Peer peer;
  final Ledger ledger;

  /** The calls whose requests have come on this connection, and have no whole answer yet. */
  final Set<Integer> open = ConcurrentHashMap.newKeySet();

  /** Whether the client has nothing more to wait for before it sends a request. */
  volatile boolean established;

  /** Set once the server has fallen silent for good. */
  volatile boolean dead;

  Line(Endpoint endpoint, Peer peer) {
    this.endpoint = endpoint;
    this.peer = peer;
    this.ledger = endpoint.site().ledger;
  }

  /** Strikes if this is the phase of the address's fault. */
  void pass(Phase phase) throws IOException, InterruptedException {
    if (!endpoint.strikesAt(phase)) {
      return;
    }
    Scenario scenario = endpoint.site().scenario;
    // With no handshake to wait for, a request may already be on its way.
    established |=
        scenario.via() == Via.DIRECT
            ? !scenario.wire().isTls()
            : scenario.via() == Via.HTTP_PROXY && scenario.wire() == Wire.HTTP1;
    strike(endpoint.fault().blow(), NO_CALL);
    peer.stall();
  }

  /** Ends the connection's useful life, over the call {@code culprit}. */
  void strike(Blow blow, int culprit) throws IOException {
    long began = System.nanoTime();
    dead = true;
    for (int call : open) {
      if (call != culprit) {
        ledger.mishap(call, "lost its connection over call " + culprit);
        ledger.leftInDoubt(call, "dropped");
      }
    }
    try {
      switch (blow) {
        case STALL -> {}
        case DROP -> peer.drop();
        case RESET -> peer.reset();
        case HALF_CLOSE -> peer.shutdownOutput();
        case GARBAGE -> peer.write("220 mail.test ESMTP ready\r\n\r\n").close();
        case IDLE_408 ->
            peer.write("HTTP/1.1 408 Timeout\r\nConnection: close\r\nContent-Length: 0\r\n\r\n")
                .close();
        default -> peer.close();
      }
    } finally {
      if (established) {
        ledger.hungUp(culprit, began);
      }
    }
  }

  @Override
  public String toString() {
    return "address " + endpoint.index() + " connection " + peer.index();
  }
}
