package okhttp3.internal.http2;

import java.util.Map;
import java.util.TreeMap;

/** Values for an HTTP/2 SETTINGS frame (RFC 9113 §6.5.2), which a mock response can carry. */
public final class Settings {
  public static final int DEFAULT_INITIAL_WINDOW_SIZE = 65_535;
  public static final int HEADER_TABLE_SIZE = 1;
  public static final int ENABLE_PUSH = 2;
  public static final int MAX_CONCURRENT_STREAMS = 3;
  public static final int INITIAL_WINDOW_SIZE = 4;
  public static final int MAX_FRAME_SIZE = 5;
  public static final int MAX_HEADER_LIST_SIZE = 6;

  /** Identifiers from this one on are ignored. */
  public static final int COUNT = 10;

  private final Map<Integer, Integer> given = new TreeMap<>();

  public Settings() {}

  public Settings set(int id, int value) {
    if (id >= 0 && id < COUNT) {
      given.put(id, value);
    }
    return this;
  }

  public boolean isSet(int id) {
    return given.containsKey(id);
  }

  /** Returns the value, or 0 if it is not set. */
  public int get(int id) {
    return given.getOrDefault(id, 0);
  }

  public int size() {
    return given.size();
  }

  public void clear() {
    given.clear();
  }

  /** Takes over every value that {@code other} sets. */
  public void merge(Settings other) {
    given.putAll(other.given);
  }

  public int getHeaderTableSize() {
    return given.getOrDefault(HEADER_TABLE_SIZE, -1);
  }

  public boolean getEnablePush(boolean defaultValue) {
    return isSet(ENABLE_PUSH) ? get(ENABLE_PUSH) == 1 : defaultValue;
  }

  public int getMaxConcurrentStreams() {
    return given.getOrDefault(MAX_CONCURRENT_STREAMS, Integer.MAX_VALUE);
  }

  public int getInitialWindowSize() {
    return given.getOrDefault(INITIAL_WINDOW_SIZE, DEFAULT_INITIAL_WINDOW_SIZE);
  }

  public int getMaxFrameSize(int defaultValue) {
    return given.getOrDefault(MAX_FRAME_SIZE, defaultValue);
  }

  public int getMaxHeaderListSize(int defaultValue) {
    return given.getOrDefault(MAX_HEADER_LIST_SIZE, defaultValue);
  }
}
