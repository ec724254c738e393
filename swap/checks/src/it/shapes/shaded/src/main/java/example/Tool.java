package example;

public class Tool {
  public static void main(String[] args) throws Exception {
    System.out.println("The plugin runs on " + Tool.class.getResource("/okhttp3/Call.class"));
  }
}
