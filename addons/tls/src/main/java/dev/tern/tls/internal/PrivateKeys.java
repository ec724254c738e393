package dev.tern.tls.internal;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.List;

/** Reads and writes private keys. Every failure is an {@link IllegalArgumentException}. */
public final class PrivateKeys {
  private static final Der RSA = Der.oid(1, 2, 840, 113549, 1, 1, 1);
  private static final Der EC = Der.oid(1, 2, 840, 10045, 2, 1);

  private record Algorithm(String name, Der oid) {}

  private static final List<Algorithm> ALGORITHMS =
      List.of(
          new Algorithm("RSA", RSA),
          new Algorithm("EC", EC),
          new Algorithm("RSASSA-PSS", Der.oid(1, 2, 840, 113549, 1, 1, 10)),
          new Algorithm("Ed25519", Der.oid(1, 3, 101, 112)),
          new Algorithm("Ed448", Der.oid(1, 3, 101, 113)));

  private PrivateKeys() {}

  /** Reads a key in PKCS#8, PKCS#1 or SEC1, going by its structure: labels are often wrong. */
  public static PrivateKey read(PemBlock block) {
    if (block.label().startsWith("ENCRYPTED") || block.body().contains("Proc-Type:")) {
      throw block.problem("is encrypted; decrypt it first with openssl pkey");
    }
    if (block.label().startsWith("OPENSSH")) {
      throw block.problem("is an SSH key; convert it with ssh-keygen -p -m PKCS8");
    }
    byte[] der = block.der();
    try {
      Der pkcs8 = asPkcs8(Der.parse(der));
      byte[] oid = pkcs8.child(1).child(0).content;
      for (Algorithm algorithm : ALGORITHMS) {
        if (Arrays.equals(algorithm.oid.content, oid)) {
          return KeyFactory.getInstance(algorithm.name)
              .generatePrivate(new PKCS8EncodedKeySpec(pkcs8.encoded()));
        }
      }
      throw new IllegalArgumentException("it is not an RSA, EC or EdDSA key");
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw block.unreadable(e);
    }
  }

  /** After the version comes RSA's modulus (RFC 8017), EC's secret (RFC 5915) or an algorithm. */
  private static Der asPkcs8(Der key) {
    if (key.child(0).tag != Der.INTEGER) {
      throw new IllegalArgumentException("it is encrypted, or not a private key");
    }
    return switch (key.child(1).tag) {
      case Der.INTEGER -> wrap(key, RSA, new Der(Der.NULL));
      case Der.OCTET_STRING -> wrap(key, EC, curveOf(key));
      default -> key;
    };
  }

  private static Der curveOf(Der sec1) {
    for (Der field : sec1.children()) {
      if (field.tag == Der.EXPLICIT && field.child(0).tag == Der.OID) {
        return field.child(0);
      }
    }
    throw new IllegalArgumentException(
        "it does not name its curve; rewrite it with openssl ec -param_enc named_curve");
  }

  private static Der wrap(Der key, Der algorithm, Der parameters) {
    return Der.sequence(
        Der.integer(BigInteger.ZERO),
        Der.sequence(algorithm, parameters),
        new Der(Der.OCTET_STRING, key.encoded()));
  }

  /** Returns the PKCS#1 encoding of an RSA key. */
  public static byte[] pkcs1(PrivateKey key) {
    return Der.parse(key.getEncoded()).child(2).content;
  }

  /** Pairs {@code key} with the public key of {@code certificate}, to which it must belong. */
  public static KeyPair pair(X509Certificate certificate, PrivateKey key) {
    KeyPair pair = new KeyPair(certificate.getPublicKey(), key);
    if (!belongTogether(pair)) {
      throw new IllegalArgumentException(
          "the private key does not belong to the certificate of "
              + certificate.getSubjectX500Principal());
    }
    return pair;
  }

  private static boolean belongTogether(KeyPair pair) {
    if (pair.getPrivate() instanceof RSAKey secret) {
      return pair.getPublic() instanceof RSAKey open
          && open.getModulus().equals(secret.getModulus());
    }
    String algorithm = pair.getPrivate().getAlgorithm();
    try {
      Signature signature =
          Signature.getInstance(algorithm.equals("EC") ? "SHA256withECDSA" : algorithm);
      signature.initSign(pair.getPrivate());
      signature.update((byte) 1);
      return verifies(signature, signature.sign(), pair);
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("this platform cannot use the key: " + e.getMessage(), e);
    }
  }

  private static boolean verifies(Signature signature, byte[] signed, KeyPair pair) {
    try {
      signature.initVerify(pair.getPublic());
      signature.update((byte) 1);
      return signature.verify(signed);
    } catch (InvalidKeyException | SignatureException otherKind) {
      return false;
    }
  }
}
