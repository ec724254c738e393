package dev.tern.tls;

import dev.tern.tls.internal.PemBlock;
import dev.tern.tls.internal.PemCertificates;
import dev.tern.tls.internal.PemFile;
import dev.tern.tls.internal.PrivateKeys;
import java.io.IOException;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import okhttp3.CertificatePinner;
import okhttp3.tls.HeldCertificate;
import okio.ByteString;

/**
 * Reads certificates and keys from PEM or DER files. Line endings, byte-order marks, UTF-16 and
 * text or other blocks in between make no difference. Every failure is an {@link IOException} whose
 * one-line message names the file and the cause.
 */
public final class PemFiles {
  private PemFiles() {}

  /** Returns the certificates of a CA bundle or a chain, in order. There is at least one. */
  public static List<X509Certificate> certificates(Path file) throws IOException {
    return read(
        file,
        pem ->
            Collections.unmodifiableList(
                PemCertificates.among(pem.select(PemBlock::isCertificate, "certificate"))));
  }

  /** Returns the file's one unencrypted private key, which is in PKCS#8, PKCS#1 or SEC1. */
  public static PrivateKey privateKey(Path file) throws IOException {
    return read(file, pem -> PrivateKeys.read(pem.one(PemBlock::isPrivateKey, "private key")));
  }

  /**
   * Returns the first of the {@link #certificates} in {@code chainFile} with its key, which must be
   * in {@code keyFile}. The two may be the same file.
   */
  public static HeldCertificate heldCertificate(Path chainFile, Path keyFile) throws IOException {
    X509Certificate leaf = certificates(chainFile).get(0);
    PrivateKey key = privateKey(keyFile);
    try {
      return new HeldCertificate(PrivateKeys.pair(leaf, key), leaf);
    } catch (IllegalArgumentException e) {
      throw new IOException(keyFile + ": " + e.getMessage() + ", the first in " + chainFile, e);
    }
  }

  /** Returns the {@code sha256/} pin of the file's public key, or else of its first certificate. */
  public static String pin(Path file) throws IOException {
    return read(
        file,
        pem -> {
          List<PemBlock> blocks =
              pem.select(b -> b.isCertificate() || b.isPublicKey(), "public key or certificate");
          for (PemBlock block : blocks) {
            if (block.isPublicKey()) {
              return "sha256/" + ByteString.of(block.der()).sha256().base64();
            }
          }
          return CertificatePinner.pin(PemCertificates.among(blocks).get(0));
        });
  }

  private static <T> T read(Path file, Function<PemFile, T> reader) throws IOException {
    try {
      return reader.apply(PemFile.read(file));
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }
}
