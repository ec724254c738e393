package dev.tern.tls.internal;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One value in ASN.1's distinguished encoding (X.690), with a one-byte tag. */
final class Der {
  static final int BOOLEAN = 0x01;
  static final int INTEGER = 0x02;
  static final int BIT_STRING = 0x03;
  static final int OCTET_STRING = 0x04;
  static final int NULL = 0x05;
  static final int OID = 0x06;
  static final int UTF8_STRING = 0x0c;
  static final int UTC_TIME = 0x17;
  static final int GENERALIZED_TIME = 0x18;
  static final int SEQUENCE = 0x30;
  static final int SET = 0x31;

  /** Add the field's number to these. */
  static final int IMPLICIT = 0x80;

  static final int EXPLICIT = 0xa0;

  final int tag;
  final byte[] content;

  Der(int tag, byte... content) {
    this.tag = tag;
    this.content = content;
  }

  static Der of(int tag, List<Der> parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Der part : parts) {
      byte[] bytes = part.encoded();
      out.write(bytes, 0, bytes.length);
    }
    return new Der(tag, out.toByteArray());
  }

  static Der sequence(Der... parts) {
    return of(SEQUENCE, Arrays.asList(parts));
  }

  static Der integer(BigInteger value) {
    return new Der(INTEGER, value.toByteArray());
  }

  static Der oid(int first, int second, int... rest) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(first * 40 + second);
    for (int arc : rest) {
      for (int shift = 28; shift > 0; shift -= 7) {
        if (arc >>> shift != 0) {
          out.write(0x80 | (arc >>> shift));
        }
      }
      out.write(arc & 0x7f);
    }
    return new Der(OID, out.toByteArray());
  }

  /** Returns the first value in {@code bytes}. */
  static Der parse(byte[] bytes) {
    return new Der(SEQUENCE, bytes).child(0);
  }

  Der child(int index) {
    List<Der> children = children();
    if (index >= children.size()) {
      throw damaged();
    }
    return children.get(index);
  }

  List<Der> children() {
    List<Der> children = new ArrayList<>();
    for (int at = 0; at < content.length; ) {
      int childTag = byteAt(at++);
      int length = byteAt(at++);
      if (length >= 0x80) {
        int digits = length - 0x80;
        if (digits == 0 || digits > 3) {
          throw damaged();
        }
        for (length = 0; digits > 0; digits--) {
          length = (length << 8) | byteAt(at++);
        }
      }
      if (length > content.length - at) {
        throw damaged();
      }
      children.add(new Der(childTag, Arrays.copyOfRange(content, at, at + length)));
      at += length;
    }
    return children;
  }

  byte[] encoded() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    int length = content.length;
    int digits = length < 0x80 ? 0 : (39 - Integer.numberOfLeadingZeros(length)) / 8;
    out.write(digits == 0 ? length : 0x80 + digits);
    while (digits-- > 0) {
      out.write(length >>> (8 * digits));
    }
    out.write(content, 0, length);
    return out.toByteArray();
  }

  private int byteAt(int index) {
    if (index >= content.length) {
      throw damaged();
    }
    return content[index] & 0xff;
  }

  private static IllegalArgumentException damaged() {
    return new IllegalArgumentException("its data is cut short or damaged");
  }
}
