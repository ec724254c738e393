package dev.tern.mockwebserver.internal;

import dev.tern.internal.http2.Frames;
import dev.tern.internal.http2.Settings;

/** Turns a test's HTTP/2 settings into a frame. Invalid values go out as they are. */
final class ScriptedSettings {
  private static final int TABLE_SIZE = 4096;

  private ScriptedSettings() {}

  static Settings toFrame(okhttp3.internal.http2.Settings scripted) {
    Settings frame = Settings.NONE;
    for (int id = 0; id < okhttp3.internal.http2.Settings.COUNT; id++) {
      if (scripted.isSet(id)) {
        frame = frame.with(id, withinReach(id, scripted.get(id)));
      }
    }
    return frame;
  }

  /** A client must not be invited to send what the server's reader would refuse. */
  private static int withinReach(int id, int value) {
    return switch (id) {
      case Settings.HEADER_TABLE_SIZE -> Math.min(value, TABLE_SIZE);
      case Settings.MAX_FRAME_SIZE -> value < 1 << 24 ? Math.min(value, Frames.MAX_PAYLOAD) : value;
      default -> value;
    };
  }
}
