package dev.tern.tls.internal;

import dev.tern.internal.platform.Platform;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import okio.BufferedSource;
import okio.ByteString;
import okio.Okio;

/** The blocks of a file. Faults in its contents are {@link IllegalArgumentException}s. */
public final class PemFile {
  private static final long MAX_MEBIBYTES = Math.max(1, Platform.withinHeap(16 << 20, 16) >> 20);

  private final List<PemBlock> blocks;

  private PemFile(List<PemBlock> blocks) {
    this.blocks = blocks;
  }

  public static PemFile read(Path file) throws IOException {
    byte[] bytes = bytesOf(file);
    if (bytes.length == 0) {
      throw new IllegalArgumentException("the file is empty");
    }
    List<PemBlock> blocks = PemBlock.split(text(bytes));
    return new PemFile(blocks.isEmpty() && bytes[0] == Der.SEQUENCE ? binary(bytes) : blocks);
  }

  private static byte[] bytesOf(Path file) throws IOException {
    try (BufferedSource source = Okio.buffer(Okio.source(Files.newInputStream(file)))) {
      if (source.request(MAX_MEBIBYTES * 1024L * 1024 + 1)) {
        throw new IllegalArgumentException(
            "the file is over the limit of " + MAX_MEBIBYTES + " MiB");
      }
      return source.readByteArray();
    } catch (NoSuchFileException e) {
      throw new FileNotFoundException(file + ": no such file");
    } catch (AccessDeniedException e) {
      throw new IOException(file + ": permission denied", e);
    } catch (IOException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /**
   * Blocks are ASCII, so without its zero bytes a file in UTF-16 or UTF-32 reads like any other, as
   * does one joined from files in several encodings.
   */
  private static String text(byte[] bytes) {
    byte[] kept = new byte[bytes.length];
    int size = 0;
    for (byte b : bytes) {
      if (b != 0) {
        kept[size++] = b;
      }
    }
    // What is left undecodable is a byte-order mark or a no-break space, or lies between blocks.
    return new String(kept, 0, size, StandardCharsets.UTF_8).replace('\uFFFD', ' ');
  }

  /** A DER file has no label, so the tags of its first fields stand in for one. */
  private static List<PemBlock> binary(byte[] bytes) {
    List<PemBlock> blocks = new ArrayList<>();
    for (Der value : new Der(Der.SEQUENCE, bytes).children()) {
      Der first = value.child(0);
      String label;
      if (first.tag == Der.INTEGER) {
        label = ByteString.of(first.content).hex().equals("03") ? "PKCS12" : "PRIVATE KEY";
      } else if (first.tag == Der.OID) {
        label = "PKCS7";
      } else {
        label =
            switch (value.child(1).tag) {
              case Der.BIT_STRING -> "PUBLIC KEY";
              case Der.OCTET_STRING -> "ENCRYPTED PRIVATE KEY";
              default -> "CERTIFICATE";
            };
      }
      blocks.add(new PemBlock(label, ByteString.of(value.encoded()).base64(), 1));
    }
    return blocks;
  }

  /** Returns the blocks that are a {@code noun}, of which there must be some. */
  public List<PemBlock> select(Predicate<PemBlock> wanted, String noun) {
    List<PemBlock> found = new ArrayList<>();
    Set<String> others = new LinkedHashSet<>();
    for (PemBlock block : blocks) {
      if (wanted.test(block)) {
        found.add(block);
      } else {
        others.add(block.label());
      }
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException("expected a " + noun + ", found " + describe(others));
    }
    return found;
  }

  private static String describe(Set<String> labels) {
    if (labels.isEmpty()) {
      return "no -----BEGIN line";
    }
    String found = "only " + String.join(" and ", labels);
    if (labels.contains("PKCS12")) {
      return found + "; convert it with openssl pkcs12 -nodes";
    }
    return labels.contains("PKCS7")
        ? found + "; convert it with openssl pkcs7 -print_certs"
        : found;
  }

  /** Returns the only block that is a {@code noun}. */
  public PemBlock one(Predicate<PemBlock> wanted, String noun) {
    List<PemBlock> found = select(wanted, noun);
    if (found.size() > 1) {
      throw new IllegalArgumentException(
          "expected one " + noun + ", found " + found.get(0) + " and " + found.get(1));
    }
    return found.get(0);
  }
}
