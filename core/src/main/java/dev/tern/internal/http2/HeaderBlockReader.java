package dev.tern.internal.http2;

import static dev.tern.internal.http2.ErrorCode.COMPRESSION_ERROR;
import static dev.tern.internal.http2.ErrorCode.ENHANCE_YOUR_CALM;

import dev.tern.internal.hpack.HpackDecoder;
import dev.tern.internal.hpack.HpackException;
import dev.tern.internal.hpack.OutputBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins a HEADERS frame and its CONTINUATION frames, within limits, and decodes the block. */
final class HeaderBlockReader {
  /** Bounds the fragments that add nothing to a block's size. */
  private static final int MAX_EMPTY_FRAGMENTS = 100;

  private final HpackDecoder decoder = new HpackDecoder();
  private final List<String> fields = new ArrayList<>();
  private final FrameListener listener;
  private final int maxListSize;

  private int streamId;
  private boolean endStream;
  private int emptyFragments;
  private @Nullable OutputBuffer fragments;

  HeaderBlockReader(FrameListener listener, int maxListSize) {
    this.listener = listener;
    this.maxListSize = maxListSize;
  }

  /** Returns the stream whose block must be continued by the next frame, or 0. */
  int unfinishedStream() {
    return fragments == null ? 0 : streamId;
  }

  void begin(int streamId, boolean endStream) {
    this.streamId = streamId;
    this.endStream = endStream;
    emptyFragments = 0;
  }

  void add(byte[] bytes, int start, int count, boolean last) throws IOException {
    OutputBuffer block = fragments;
    if (block == null) {
      if (last) {
        deliver(bytes, start, start + count);
        return;
      }
      block = fragments = new OutputBuffer();
    }
    if (block.size() + count > maxListSize) {
      throw Violation.ofConnection(ENHANCE_YOUR_CALM, tooLarge());
    }
    if (count == 0 && ++emptyFragments > MAX_EMPTY_FRAGMENTS) {
      throw Violation.ofConnection(
          ENHANCE_YOUR_CALM, "empty CONTINUATION frames past the limit of " + MAX_EMPTY_FRAGMENTS);
    }
    block.write(bytes, start, count);
    if (last) {
      fragments = null;
      deliver(block.array(), 0, block.size());
    }
  }

  private void deliver(byte[] bytes, int start, int end) throws IOException {
    try {
      if (!decoder.decode(bytes, start, end, maxListSize, fields)) {
        throw Violation.ofStream(streamId, ENHANCE_YOUR_CALM, tooLarge());
      }
      listener.onHeaders(streamId, fields, endStream);
    } catch (HpackException e) {
      throw Violation.ofConnection(COMPRESSION_ERROR, "a header block in which " + e.getMessage());
    } finally {
      fields.clear();
    }
  }

  private String tooLarge() {
    return "headers past the limit of " + maxListSize + " bytes";
  }
}
