package dev.tern.internal.hpack;

/** The one index space of RFC 7541 §2.3.3: the static table, then the dynamic one, newest first. */
final class HeaderTable {
  /** What a field costs on top of its bytes (§4.1). */
  static final int FIELD_OVERHEAD = 32;

  static final int DEFAULT_CAPACITY = 4096;

  /** A field, and its size as §4.1 counts it. */
  record Entry(String name, String value, int size) {}

  private static final String APPENDIX_A =
      """
      :authority :method=GET :method=POST :path=/ :path=/index.html :scheme=http :scheme=https \
      :status=200 :status=204 :status=206 :status=304 :status=400 :status=404 :status=500 \
      accept-charset accept-encoding=gzip,_deflate accept-language accept-ranges accept \
      access-control-allow-origin age allow authorization cache-control content-disposition \
      content-encoding content-language content-length content-location content-range \
      content-type cookie date etag expect expires from host if-match if-modified-since \
      if-none-match if-range if-unmodified-since last-modified link location max-forwards \
      proxy-authenticate proxy-authorization range referer refresh retry-after server set-cookie \
      strict-transport-security transfer-encoding user-agent vary via www-authenticate\
      """;

  private static final Entry[] STATIC = parseStaticTable();
  static final int STATIC_COUNT = STATIC.length;

  private Entry[] ring = new Entry[16];
  private int newest;
  private int count;
  private int size;
  private int capacity = DEFAULT_CAPACITY;

  private static Entry[] parseStaticTable() {
    String[] fields = APPENDIX_A.split(" ", -1);
    Entry[] entries = new Entry[fields.length];
    for (int i = 0; i < fields.length; i++) {
      String[] parts = fields[i].split("=", -1);
      String value = parts.length == 1 ? "" : parts[1].replace('_', ' ').intern();
      int size = parts[0].length() + value.length() + FIELD_OVERHEAD;
      entries[i] = new Entry(parts[0].intern(), value, size);
    }
    return entries;
  }

  /** Returns the highest index in use. The lowest is 1. */
  int lastIndex() {
    return STATIC_COUNT + count;
  }

  Entry get(int index) {
    return index <= STATIC_COUNT
        ? getStatic(index)
        : ring[(newest + index - STATIC_COUNT - 1) & (ring.length - 1)];
  }

  static Entry getStatic(int index) {
    return STATIC[index - 1];
  }

  int capacity() {
    return capacity;
  }

  void setCapacity(int capacity) {
    this.capacity = capacity;
    evictDownTo(capacity);
  }

  /** Adds an entry. One that is larger than the table just empties it (§4.4). */
  void add(Entry entry) {
    evictDownTo(capacity - entry.size());
    if (entry.size() > capacity) {
      return;
    }
    if (count == ring.length) {
      Entry[] larger = new Entry[count * 2];
      for (int i = 0; i < count; i++) {
        larger[i] = get(STATIC_COUNT + 1 + i);
      }
      ring = larger;
      newest = 0;
    }
    newest = (newest - 1) & (ring.length - 1);
    ring[newest] = entry;
    count++;
    size += entry.size();
  }

  private void evictDownTo(int target) {
    while (count > 0 && size > target) {
      count--;
      int oldest = (newest + count) & (ring.length - 1);
      size -= ring[oldest].size();
      ring[oldest] = STATIC[0]; // Lets go of the evicted strings.
    }
  }
}
