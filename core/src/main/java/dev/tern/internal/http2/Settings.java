package dev.tern.internal.http2;

import static dev.tern.internal.http2.ErrorCode.FLOW_CONTROL_ERROR;
import static dev.tern.internal.http2.ErrorCode.PROTOCOL_ERROR;

import dev.tern.internal.hpack.OutputBuffer;
import java.util.Arrays;

/** The content of one SETTINGS frame (RFC 9113 §6.5.2): only what it changes. Immutable. */
public final class Settings {
  public static final int HEADER_TABLE_SIZE = 1;
  public static final int ENABLE_PUSH = 2;
  public static final int MAX_CONCURRENT_STREAMS = 3;
  public static final int INITIAL_WINDOW_SIZE = 4;
  public static final int MAX_FRAME_SIZE = 5;
  public static final int MAX_HEADER_LIST_SIZE = 6;

  /** Every window's size until a frame changes it. */
  public static final int DEFAULT_WINDOW = 65_535;

  public static final Settings NONE = new Settings(new int[0]);

  static final int ENTRY_SIZE = 6;

  /** Identifiers and values in turn, in the frame's order. */
  private final int[] entries;

  private Settings(int[] entries) {
    this.entries = entries;
  }

  public Settings with(int id, int value) {
    int[] more = Arrays.copyOf(entries, entries.length + 2);
    more[entries.length] = id;
    more[entries.length + 1] = value;
    return new Settings(more);
  }

  /** Returns the last value given for {@code id}. Values past 31 bits read as the largest int. */
  public int get(int id, int ifAbsent) {
    int value = ifAbsent;
    for (int i = 0; i < entries.length; i += 2) {
      if (entries[i] == id) {
        value = entries[i + 1];
      }
    }
    return value;
  }

  /** Returns the lowest value given for {@code id}, which a frame may name more than once. */
  int lowest(int id) {
    int value = Integer.MAX_VALUE;
    for (int i = 0; i < entries.length; i += 2) {
      if (entries[i] == id) {
        value = Math.min(value, entries[i + 1]);
      }
    }
    return value;
  }

  static Settings parse(byte[] bytes, int start, int length) throws Violation {
    int[] entries = new int[length / ENTRY_SIZE * 2];
    for (int i = 0, at = start; i < entries.length; i += 2, at += ENTRY_SIZE) {
      int id = Frames.intAt(bytes, at) >>> 16;
      long value = Frames.intAt(bytes, at + 2) & 0xFFFF_FFFFL;
      check(id, value);
      entries[i] = id;
      entries[i + 1] = (int) Math.min(value, Integer.MAX_VALUE);
    }
    return new Settings(entries);
  }

  private static void check(int id, long value) throws Violation {
    if (id == ENABLE_PUSH && value > 1) {
      throw Violation.ofConnection(PROTOCOL_ERROR, "SETTINGS_ENABLE_PUSH of " + value);
    }
    if (id == INITIAL_WINDOW_SIZE && value > Integer.MAX_VALUE) {
      throw Violation.ofConnection(FLOW_CONTROL_ERROR, "SETTINGS_INITIAL_WINDOW_SIZE of " + value);
    }
    if (id == MAX_FRAME_SIZE && (value < Frames.MAX_PAYLOAD || value >= 1 << 24)) {
      throw Violation.ofConnection(PROTOCOL_ERROR, "SETTINGS_MAX_FRAME_SIZE of " + value);
    }
  }

  int payloadSize() {
    return entries.length / 2 * ENTRY_SIZE;
  }

  void writeTo(OutputBuffer out) {
    for (int i = 0; i < entries.length; i += 2) {
      out.writeByte(entries[i] >>> 8);
      out.writeByte(entries[i]);
      out.writeInt(entries[i + 1]);
    }
  }
}
