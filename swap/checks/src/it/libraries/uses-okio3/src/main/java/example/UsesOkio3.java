package example;

import okio.Path;

public class UsesOkio3 {
  public static String name(String path) {
    return Path.get(path).name();
  }
}
