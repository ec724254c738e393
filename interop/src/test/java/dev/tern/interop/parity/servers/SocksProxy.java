package dev.tern.interop.parity.servers;

import dev.tern.interop.parity.model.Fault.Phase;
import dev.tern.interop.parity.model.Setting.Flaw;
import dev.tern.testing.Peer;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.HexFormat;

/** A SOCKS5 proxy's handshake (RFC 1928), and the ways in which real ones differ. */
public enum SocksProxy {
  PLAIN("0500", "05000001" + "7f000001" + "0000"),
  PICKS_PASSWORD("0502", "05000001" + "7f000001" + "0000"),
  BOUND_TO_NAME("0500", "05000003" + "03612e62" + "0000"),
  BOUND_TO_IPV6("0500", "05000004" + "00".repeat(16) + "0000"),
  REPLY_WITHOUT_VERSION("0500", "00000001" + "00000000" + "0000"),
  RESERVED_BYTE_SET("0500", "0500ff01" + "00000000" + "0000");

  private final String choice;
  private final String reply;

  SocksProxy(String choice, String reply) {
    this.choice = choice;
    this.reply = reply;
  }

  static void connect(Line line) throws IOException, InterruptedException {
    SocksProxy style = line.endpoint.setting().get(SocksProxy.class, PLAIN);
    Peer peer = line.peer;
    DataInputStream in = new DataInputStream(peer.input());
    in.skipNBytes(1);
    boolean offersPassword = false;
    for (int methods = in.readUnsignedByte(); methods > 0; methods--) {
      offersPassword |= in.readUnsignedByte() == 2;
    }
    peer.write(HexFormat.of().parseHex(offersPassword ? style.choice : PLAIN.choice));
    if (offersPassword && style == PICKS_PASSWORD) {
      in.skipNBytes(1);
      in.skipNBytes(in.readUnsignedByte());
      in.skipNBytes(in.readUnsignedByte());
      peer.write(new byte[] {1, 0});
    }
    in.skipNBytes(4);
    in.skipNBytes(in.readUnsignedByte() + 2L);
    line.pass(Phase.IN_PROXY_HANDSHAKE);
    if (line.endpoint.flaw() == Flaw.CANNOT_REACH_ORIGIN) {
      peer.write(HexFormat.of().parseHex("05040001000000000000")).close();
      throw new Line.Struck();
    }
    peer.write(HexFormat.of().parseHex(style.reply));
  }
}
