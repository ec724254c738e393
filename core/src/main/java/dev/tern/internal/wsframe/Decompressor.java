package dev.tern.internal.wsframe;

import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Inflates one direction's messages as their bytes arrive (RFC 7692 §7.2.2).
 *
 * <p>A sender may end its DEFLATE stream anywhere and still refer back afterwards, while an {@link
 * Inflater} forgets its window on reset. So the window is kept here too.
 */
final class Decompressor {
  private static final int WINDOW = 32 * 1024;

  /** The end of an empty block, which the sender removed from each message. */
  private static final byte[] REMOVED_TAIL = {0, 0, -1, -1};

  private static final byte[] FINAL_BLOCK = {1, 0, 0, -1, -1};

  private final Inflater inflater = new Inflater(true);
  private final boolean senderForgets;

  /** A ring of the latest output, which the inflater writes into. */
  private final byte[] window = new byte[WINDOW];

  private int position;
  private boolean wrapped;

  /** Whether a stream has begun and not ended. */
  private boolean inStream;

  /** The last four bytes of the message so far. */
  private int ending;

  Decompressor(boolean senderForgets) {
    this.senderForgets = senderForgets;
  }

  void accept(byte[] bytes, int offset, int count, IncomingMessage message) throws Violation {
    int end = offset + count;
    for (int i = Math.max(offset, end - 4); i < end; i++) {
      ending = ending << 8 | (bytes[i] & 0xff);
    }
    while (count > 0) {
      if (!inStream) {
        beginStream();
      }
      inflater.setInput(bytes, end - count, count);
      drain(message);
      inStream = !inflater.finished();
      count = inStream ? 0 : inflater.getRemaining();
    }
  }

  void endMessage(IncomingMessage message) throws Violation {
    // Some senders leave the tail on. Without it, a message ends in zero bits, so it is no mistake.
    if (inStream && ending != 0x0000ffff) {
      accept(REMOVED_TAIL, 0, REMOVED_TAIL.length, message);
    }
    if (inStream) {
      // Only between blocks does a final block end the stream, exactly and without output.
      long size = message.size();
      accept(FINAL_BLOCK, 0, FINAL_BLOCK.length, message);
      if (inStream || message.size() != size) {
        throw new Violation(Frames.INVALID_DATA, "compressed message is cut short");
      }
    }
    ending = 0;
    if (senderForgets) {
      position = 0;
      wrapped = false;
    }
  }

  void release() {
    inflater.end();
  }

  private void beginStream() {
    inflater.reset();
    // On a raw stream, zlib appends each dictionary to its window.
    if (wrapped) {
      inflater.setDictionary(window, position, WINDOW - position);
    }
    if (position > 0) {
      inflater.setDictionary(window, 0, position);
    }
  }

  private void drain(IncomingMessage message) throws Violation {
    try {
      int count;
      while (!inflater.finished()
          && (count = inflater.inflate(window, position, WINDOW - position)) > 0) {
        message.append(window, position, count);
        position = (position + count) % WINDOW;
        wrapped |= position == 0;
      }
    } catch (DataFormatException e) {
      throw new Violation(Frames.INVALID_DATA, e.toString());
    }
  }
}
