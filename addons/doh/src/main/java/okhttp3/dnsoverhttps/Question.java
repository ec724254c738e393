package okhttp3.dnsoverhttps;

import java.net.UnknownHostException;
import okhttp3.HttpUrl;
import okio.Buffer;
import okio.ByteString;

/**
 * One question to one resolver, and the key of its answer in the cache.
 *
 * @param port the origin's port, which only an HTTPS question depends on
 */
record Question(HttpUrl resolver, String host, int type, int port) {
  static final int A = 1;
  static final int AAAA = 28;
  static final int HTTPS = 65;
  static final int INTERNET = 1;
  static final int DEFAULT_PORT = 443;

  /** Returns the name asked about (RFC 9460 §9.1). */
  String name() {
    return port == DEFAULT_PORT ? host : "_" + port + "._https." + host;
  }

  /** Returns the message (RFC 1035 §4.1). Its ID is zero so that HTTP caches can share answers. */
  ByteString encode() throws UnknownHostException {
    int recursionDesired = 0x0100;
    Buffer message = new Buffer().writeShort(0).writeShort(recursionDesired);
    message.writeShort(1).writeShort(0).writeShort(0).writeShort(0);
    String name = name().endsWith(".") ? name().substring(0, name().length() - 1) : name();
    for (String label : name.split("\\.", -1)) {
      if (label.isEmpty() || label.length() > 63 || name.length() > 253) {
        throw new UnknownHostException("not a DNS name: " + name);
      }
      message.writeByte(label.length()).writeUtf8(label);
    }
    return message.writeByte(0).writeShort(type).writeShort(INTERNET).readByteString();
  }
}
