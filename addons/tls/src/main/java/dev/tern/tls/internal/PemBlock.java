package dev.tern.tls.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okio.ByteString;

/**
 * One block of a PEM text (RFC 7468). Reading is as lax as §3 allows: white space of any kind may
 * stand anywhere in a block, and any text between blocks. Errors never quote a block's contents,
 * which may be a key.
 *
 * @param line where the block begins, counting from 1
 */
public record PemBlock(String label, String body, int line) {
  private static final String SPACE = "\\s\\p{Z}\\uFEFF\\u200B";
  private static final Pattern BOUNDARY =
      Pattern.compile("-----(BEGIN|END)[" + SPACE + "]([A-Z0-9#." + SPACE + "]{1,64})-----");

  /** Includes line breaks written as escapes, as in JSON and environment files. */
  private static final Pattern BLANKS = Pattern.compile("[" + SPACE + "]+|\\\\[nr]");

  private static final int LINE_LENGTH = 64;

  /**
   * Returns the blocks of {@code text} in order.
   *
   * @throws IllegalArgumentException if a block lacks its first or last line
   */
  public static List<PemBlock> split(String text) {
    List<PemBlock> blocks = new ArrayList<>();
    Matcher boundary = BOUNDARY.matcher(text);
    int line = 1;
    int counted = 0;
    while (boundary.find()) {
      line += lineBreaks(text, counted, boundary.start());
      counted = boundary.start();
      String label = labelOf(boundary);
      if (boundary.group(1).equals("END")) {
        throw new IllegalArgumentException(
            "line "
                + line
                + " ends a "
                + label
                + " that has no -----BEGIN "
                + label
                + "----- line");
      }
      int bodyStart = boundary.end();
      if (!boundary.find()
          || !boundary.group(1).equals("END")
          || !labelOf(boundary).equals(label)) {
        throw new IllegalArgumentException(
            "the " + label + " at line " + line + " has no -----END " + label + "----- line");
      }
      blocks.add(new PemBlock(label, text.substring(bodyStart, boundary.start()), line));
    }
    return blocks;
  }

  private static String labelOf(Matcher boundary) {
    return BLANKS.matcher(boundary.group(2)).replaceAll(" ").trim();
  }

  private static int lineBreaks(String text, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        count++;
      }
    }
    return count;
  }

  /** Returns {@code der} as a block. */
  public static String format(String label, byte[] der) {
    StringBuilder out = new StringBuilder("-----BEGIN " + label + "-----\n");
    appendLines(out, ByteString.of(der));
    return out.append("-----END ").append(label).append("-----\n").toString();
  }

  /** Appends {@code data} in base64, in lines of the standard length. */
  public static void appendLines(StringBuilder out, ByteString data) {
    String rest = data.base64();
    for (int from = 0, to; from < rest.length(); from = to) {
      to = Math.min(from + LINE_LENGTH, rest.length());
      out.append(rest, from, to).append('\n');
    }
  }

  public boolean isCertificate() {
    return label.endsWith("CERTIFICATE");
  }

  public boolean isPrivateKey() {
    return label.endsWith("PRIVATE KEY");
  }

  public boolean isPublicKey() {
    return label.equals("PUBLIC KEY");
  }

  /** Returns the decoded contents. */
  public byte[] der() {
    ByteString bytes = ByteString.decodeBase64(BLANKS.matcher(body).replaceAll(""));
    if (bytes == null) {
      throw problem("is not valid base64");
    }
    if (bytes.size() == 0) {
      throw problem("is empty");
    }
    return bytes.toByteArray();
  }

  IllegalArgumentException problem(String what) {
    return new IllegalArgumentException(this + " " + what);
  }

  IllegalArgumentException unreadable(Exception cause) {
    return new IllegalArgumentException(this + " cannot be read: " + cause.getMessage(), cause);
  }

  /** Names the block without its contents. */
  @Override
  public String toString() {
    return "the " + label + " at line " + line;
  }
}
