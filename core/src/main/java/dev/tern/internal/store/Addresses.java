package dev.tern.internal.store;

/**
 * An entry's address is its key's hash with the slot in the low four bits. Keys whose hashes
 * collide share their slots, which is harmless because each entry also holds its key.
 */
final class Addresses {
  private static final long SLOT_MASK = Store.SLOTS - 1;

  private Addresses() {}

  /** Returns the address of the key's slot 0. The hash is FNV-1a over UTF-16 code units. */
  static long first(String key) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < key.length(); i++) {
      hash = (hash ^ key.charAt(i)) * 0x100000001b3L;
    }
    return hash & ~SLOT_MASK;
  }

  static int slot(long address) {
    return (int) (address & SLOT_MASK);
  }
}
