package dev.tern.swap.link;

import java.util.List;
import java.util.Map;

/**
 * What a class offers to others.
 *
 * @param members the access flags of each field and method, by {@link #key}
 */
record Declaration(String name, int access, List<String> parents, Map<String, Integer> members) {
  static String key(String name, String descriptor) {
    return name + ":" + descriptor;
  }
}
