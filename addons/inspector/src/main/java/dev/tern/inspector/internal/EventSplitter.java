package dev.tern.inspector.internal;

import okio.Buffer;

/** Cuts a stream of server-sent events at its blank lines, so that each gets its own time. */
final class EventSplitter {
  private final Recording recording;
  private final Buffer event = new Buffer();
  private long size;
  private boolean afterCr;
  private boolean lineEmpty = true;

  EventSplitter(Recording recording) {
    this.recording = recording;
  }

  void feed(Buffer source, long offset, long count) {
    for (long i = offset; i < offset + count; i++) {
      byte next = source.getByte(i);
      boolean restOfBreak = afterCr && next == '\n';
      afterCr = next == '\r';
      if (!restOfBreak) {
        accept(afterCr ? (byte) '\n' : next);
      }
    }
  }

  private void accept(byte next) {
    if (next == '\n' && lineEmpty) {
      if (size > 0) {
        recording.message(false, "event", event.readByteString(), size);
      }
      size = 0;
      return;
    }
    lineEmpty = next == '\n';
    if (size++ < recording.longestMessage()) {
      event.writeByte(next);
    }
  }
}
