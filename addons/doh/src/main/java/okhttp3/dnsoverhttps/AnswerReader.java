package okhttp3.dnsoverhttps;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tern.internal.dns.AnswerCache.Answer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import okhttp3.Dns;
import okhttp3.Protocol;
import okio.ByteString;

/** Reads the A, AAAA and HTTPS records of a DNS response (RFC 1035 §4.1, RFC 9460 §2.2). */
final class AnswerReader {
  // The keys of service parameters, RFC 9460 §14.3.2.
  private static final int MANDATORY = 0;
  private static final int ALPN = 1;
  private static final int NO_DEFAULT_ALPN = 2;
  private static final int PORT = 3;
  private static final int IPV4_HINT = 4;
  private static final int ECH = 5;
  private static final int IPV6_HINT = 6;

  private record Ranked(int priority, Dns.Record record) {}

  private final byte[] message;
  private final Question question;
  private final List<Ranked> found = new ArrayList<>();
  private int position;

  private AnswerReader(byte[] message, Question question) {
    this.message = message;
    this.question = question;
  }

  static Answer read(byte[] message, Question question) throws IOException {
    return new AnswerReader(message, question).readMessage();
  }

  private Answer readMessage() throws IOException {
    int flags = (int) number(4) & 0xffff;
    long questions = number(2);
    long answers = number(2);
    bytes(4);
    checkFlags(flags);
    for (int i = 0; i < questions; i++) {
      name();
      bytes(4);
    }
    long shortestTtl = Integer.MAX_VALUE;
    for (int i = 0; i < answers; i++) {
      String owner = name();
      int type = (int) number(2);
      boolean internet = number(2) == Question.INTERNET;
      // RFC 2181 §8: a TTL with its top bit set is zero. An alias's counts as well.
      shortestTtl = Math.min(shortestTtl, Math.max(0, (int) number(4)));
      int end = endOfField();
      if (internet && type == question.type()) {
        if (type == Question.HTTPS) {
          readService(owner, end);
        } else {
          InetAddress address = address(type == Question.A ? 4 : 16);
          found.add(new Ranked(0, new Dns.Record.IpAddress(question.host(), address)));
        }
        expectPosition(end);
      }
      position = end;
    }
    found.sort(Comparator.comparingInt(Ranked::priority));
    List<Dns.Record> records = new ArrayList<>();
    found.forEach(ranked -> records.add(ranked.record()));
    return new Answer(List.copyOf(records), shortestTtl, null);
  }

  private void checkFlags(int flags) throws IOException {
    if ((flags & 0x8000) == 0) {
      throw malformed("it is not marked as a response");
    }
    int code = flags & 0xf;
    if (code != 0) {
      String why =
          code == 2 ? "DNS server failure" : code == 3 ? "no such name" : "DNS error " + code;
      throw new UnknownHostException(question.host() + ": " + why);
    }
  }

  private void readService(String owner, int end) throws IOException {
    int priority = (int) number(2);
    String target = name();
    // An alias (priority 0) has no metadata of its own.
    boolean usable = priority != 0;
    Set<Protocol> protocols = new LinkedHashSet<>();
    boolean defaultProtocol = true;
    int port = question.port();
    List<InetAddress> hints = new ArrayList<>();
    ByteString ech = null;
    while (position < end) {
      int key = (int) number(2);
      int valueEnd = endOfField();
      defaultProtocol &= key != NO_DEFAULT_ALPN;
      while (position < valueEnd) {
        switch (key) {
          case MANDATORY -> usable &= number(2) <= IPV6_HINT;
          case ALPN -> addProtocol(protocols, new String(bytes((int) number(1)), ISO_8859_1));
          case PORT -> port = (int) number(2);
          case IPV4_HINT -> hints.add(address(4));
          case IPV6_HINT -> hints.add(address(16));
          case ECH -> ech = ByteString.of(bytes(valueEnd - position));
          default -> position = valueEnd;
        }
      }
      expectPosition(valueEnd);
    }
    if (defaultProtocol) {
      protocols.add(Protocol.HTTP_1_1);
    }
    if (target.isEmpty()) {
      target = owner.equalsIgnoreCase(question.name()) ? question.host() : owner;
    }
    if (usable && port != 0) {
      try {
        found.add(
            new Ranked(
                priority,
                new Dns.Record.ServiceMetadata(target, List.copyOf(protocols), port, hints, ech)));
      } catch (IllegalArgumentException e) {
        throw malformed("a service's target is no host name");
      }
    }
  }

  private static void addProtocol(Set<Protocol> protocols, String id) {
    for (Protocol protocol : Protocol.values()) {
      if (protocol.toString().equals(id)) {
        protocols.add(protocol);
      }
    }
  }

  /** Reads a name. Each pointer must lead to before the last, so none can loop. */
  private String name() throws IOException {
    StringBuilder name = new StringBuilder();
    int resumeAt = -1;
    int earliest = position;
    for (int length = (int) number(1); length != 0; length = (int) number(1)) {
      if (length >= 0xc0) {
        int target = (length & 0x3f) << 8 | (int) number(1);
        if (target >= earliest) {
          throw malformed("a name points forwards");
        }
        resumeAt = resumeAt == -1 ? position : resumeAt;
        earliest = target;
        position = target;
      } else if (length > 63 || name.length() + length > 253) {
        throw malformed("a name is too long");
      } else {
        name.append(name.length() == 0 ? "" : ".").append(new String(bytes(length), ISO_8859_1));
      }
    }
    position = resumeAt == -1 ? position : resumeAt;
    return name.toString();
  }

  /** Reads a 16-bit length, and returns where the field that it measures ends. */
  private int endOfField() throws IOException {
    int length = (int) number(2);
    require(length);
    return position + length;
  }

  private InetAddress address(int size) throws IOException {
    return InetAddress.getByAddress(bytes(size));
  }

  private long number(int size) throws IOException {
    require(size);
    long value = 0;
    for (int i = 0; i < size; i++) {
      value = value << 8 | (message[position++] & 0xff);
    }
    return value;
  }

  private byte[] bytes(int count) throws IOException {
    require(count);
    position += count;
    return Arrays.copyOfRange(message, position - count, position);
  }

  private void require(int count) throws IOException {
    if (count > message.length - position) {
      throw malformed("it is cut short");
    }
  }

  private void expectPosition(int end) throws IOException {
    if (position != end) {
      throw malformed("a record's length does not match its content");
    }
  }

  private IOException malformed(String why) {
    return new ProtocolException("malformed DNS response for " + question.host() + ": " + why);
  }
}
