package dev.tern.interop.parity.model;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;

/** Bodies, and the short form in which they are compared. */
public final class Content {
  private Content() {}

  /** Returns letters that depend on nothing but the arguments. */
  public static byte[] of(String name, int size) {
    Random random = new Random(name.hashCode());
    byte[] bytes = new byte[size];
    // A prime period shows a piece that is lost, repeated or out of place.
    for (int i = 0; i < size; i++) {
      bytes[i] = i < 1009 ? (byte) ('a' + random.nextInt(26)) : bytes[i - 1009];
    }
    return bytes;
  }

  public static String digest(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return bytes.length + " bytes, CRC " + Long.toHexString(crc.getValue());
  }

  public static byte[] gzip(byte[] plain) {
    ByteArrayOutputStream coded = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(coded)) {
      out.write(plain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return coded.toByteArray();
  }
}
