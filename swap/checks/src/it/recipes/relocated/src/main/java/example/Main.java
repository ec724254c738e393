package example;

import okhttp3.HttpUrl;

public class Main {
  public static void main(String[] args) throws Exception {
    Get.main(args);
    // This needs both of the core's resources: the IDNA table and the Public Suffix List.
    System.out.println(HttpUrl.get("http://www.BÜCHER.co.uk/").topPrivateDomain());
  }
}
