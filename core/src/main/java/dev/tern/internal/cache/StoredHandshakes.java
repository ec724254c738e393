package dev.tern.internal.cache;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import okhttp3.CipherSuite;
import okhttp3.Handshake;
import okhttp3.TlsVersion;
import okio.Buffer;

/**
 * The TLS handshake at the end of an entry's metadata.
 *
 * <pre>
 * handshake = version:text cipher-suite:text peer:chain local:chain
 * chain     = count:u32 (length:u32 DER)*
 * </pre>
 */
final class StoredHandshakes {
  private static final class Parsed {
    final byte[] bytes;
    final Handshake handshake;

    Parsed(byte[] bytes, Handshake handshake) {
      this.bytes = bytes;
      this.handshake = handshake;
    }
  }

  /** A host's entries share a handshake, and parsing it costs more than the rest of a hit. */
  private static final AtomicReferenceArray<Parsed> RECENT = new AtomicReferenceArray<>(61);

  private StoredHandshakes() {}

  static void write(Buffer out, Handshake handshake) throws IOException {
    StoredHead.writeText(out, handshake.tlsVersion().javaName());
    StoredHead.writeText(out, handshake.cipherSuite().javaName());
    writeChain(out, handshake.peerCertificates());
    writeChain(out, handshake.localCertificates());
  }

  static Handshake read(ByteBuffer rest) throws IOException {
    byte[] bytes = new byte[rest.remaining()];
    rest.get(bytes);
    int index = bytes.length % RECENT.length();
    Parsed recent = RECENT.get(index);
    if (recent != null && Arrays.equals(recent.bytes, bytes)) {
      return recent.handshake;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    Handshake handshake =
        Handshake.get(
            TlsVersion.forJavaName(StoredHead.readText(in)),
            CipherSuite.forJavaName(StoredHead.readText(in)),
            readChain(in),
            readChain(in));
    RECENT.set(index, new Parsed(bytes, handshake));
    return handshake;
  }

  private static void writeChain(Buffer out, List<Certificate> chain) throws IOException {
    out.writeInt(chain.size());
    for (Certificate certificate : chain) {
      try {
        byte[] der = certificate.getEncoded();
        out.writeInt(der.length).write(der);
      } catch (CertificateException e) {
        throw new IOException("cannot encode a certificate", e);
      }
    }
  }

  private static List<Certificate> readChain(ByteBuffer in) throws IOException {
    List<Certificate> chain = new ArrayList<>();
    for (int left = StoredHead.readCount(in); left > 0; left--) {
      byte[] der = new byte[StoredHead.readCount(in)];
      in.get(der);
      chain.add(certificate(der));
    }
    return chain;
  }

  static Certificate certificate(byte[] der) throws IOException {
    try {
      return CertificateFactory.getInstance("X.509")
          .generateCertificate(new ByteArrayInputStream(der));
    } catch (CertificateException e) {
      throw new IOException("a stored certificate is malformed", e);
    }
  }
}
