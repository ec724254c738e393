package org.example.apps;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** Reads the site's streams, which never finish for a client that waits for the whole body. */
final class Streams {
  private Streams() {}

  static void print(String site, InputStream body) throws IOException {
    try (var lines = new BufferedReader(new InputStreamReader(body, StandardCharsets.UTF_8))) {
      System.out.println(lines.readLine());
      release(site);
      lines.lines().forEach(System.out::println);
    }
  }

  static void release(String site) throws IOException {
    URI.create(site + "/release").toURL().openStream().close();
  }
}
