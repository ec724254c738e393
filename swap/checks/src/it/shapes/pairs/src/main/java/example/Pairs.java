package example;

import kotlin.Pair;
import okhttp3.Headers;
import org.jetbrains.annotations.NotNull;

public class Pairs {
  public static void main(@NotNull String[] args) {
    for (Pair<? extends String, ? extends String> header : Headers.of("a", "b")) {
      System.out.println(header.getFirst() + "=" + header.getSecond());
    }
  }
}
