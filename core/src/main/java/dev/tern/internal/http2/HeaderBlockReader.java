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

  /** The stream that the block promises, or 0 if it is no promise. */
  private int promisedId;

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
    promisedId = 0;
    emptyFragments = 0;
  }

  void beginPromise(int streamId, int promisedId) {
    begin(streamId, false);
    this.promisedId = promisedId;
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
      boolean fits = decoder.decode(bytes, start, end, maxListSize, fields);
      if (promisedId != 0) {
        listener.onPushPromise(promisedId);
      } else if (fits) {
        listener.onHeaders(streamId, fields, endStream);
      } else {
        throw Violation.ofStream(streamId, ENHANCE_YOUR_CALM, tooLarge());
      }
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
