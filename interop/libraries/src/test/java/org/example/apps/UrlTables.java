package org.example.apps;

import okhttp3.HttpUrl;

/** Needs both of the core's resources: the IDNA table and the Public Suffix List. */
public final class UrlTables {
  private UrlTables() {}

  public static void main(String[] arguments) {
    System.out.println(HttpUrl.get("http://www.BÜCHER.co.uk/").topPrivateDomain());
  }
}
