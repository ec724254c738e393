package dev.tern.internal.url;

import org.jspecify.annotations.Nullable;

/** The Public Suffix List, loaded on first use. The build puts it in the jar, a rule to a line. */
public final class PublicSuffixes {
  private static final String RESOURCE = "/dev/tern/internal/url/public-suffixes.txt";

  // Threads that race to load it make equal values.
  private static volatile @Nullable PublicSuffixes loaded;

  /** Each rule in ASCII, after a line feed and before one. */
  private final String rules;

  /** An open-addressed hash table of where rules start. It takes a fifth of a set's memory. */
  private final int[] starts;

  private PublicSuffixes(String list) {
    String[] lines = list.split("\n", -1);
    starts = new int[lines.length * 2];
    StringBuilder text = new StringBuilder(list.length()).append('\n');
    for (String line : lines) {
      if (!line.isEmpty() && !line.startsWith("//")) {
        String rule = Punycode.encodeName(line);
        int slot = firstSlot(rule);
        while (starts[slot] != 0) {
          slot = (slot + 1) % starts.length;
        }
        starts[slot] = text.length();
        text.append(rule).append('\n');
      }
    }
    rules = text.toString();
  }

  /**
   * Returns the public suffix of a canonical host with one more label, or null if the host is an
   * address or is itself a public suffix.
   */
  public static @Nullable String registrableDomain(String host) {
    String name = host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
    if (name.indexOf('.') < 0 || Hosts.looksLikeAddress(name)) {
      return null;
    }
    PublicSuffixes list = loaded;
    if (list == null) {
      list = new PublicSuffixes(Bundled.read(RESOURCE).readUtf8());
      loaded = list;
    }
    return list.find(name);
  }

  /** Drops labels from the left, so the first rule to match is the longest. */
  private @Nullable String find(String name) {
    String longer = null;
    String suffix = name;
    for (int dot = suffix.indexOf('.'); dot >= 0; dot = suffix.indexOf('.')) {
      if (has("!" + suffix)) {
        return suffix;
      }
      if (has(suffix) || has("*" + suffix.substring(dot))) {
        break;
      }
      longer = suffix;
      suffix = suffix.substring(dot + 1);
    }
    return longer;
  }

  private boolean has(String rule) {
    for (int slot = firstSlot(rule); starts[slot] != 0; slot = (slot + 1) % starts.length) {
      int start = starts[slot];
      if (rules.startsWith(rule, start) && rules.charAt(start + rule.length()) == '\n') {
        return true;
      }
    }
    return false;
  }

  private int firstSlot(String rule) {
    return (rule.hashCode() & Integer.MAX_VALUE) % starts.length;
  }
}
