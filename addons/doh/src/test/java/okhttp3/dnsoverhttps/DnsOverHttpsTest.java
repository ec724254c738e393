package okhttp3.dnsoverhttps;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tern.testing.Loopback;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.Dns;
import okhttp3.DnsCache;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okio.ByteString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** The resolver here reads and writes its messages with dnsjava. */
class DnsOverHttpsTest {
  @RegisterExtension final ScriptedServer server = ScriptedServer.tls();
  private final OkHttpClient client =
      new OkHttpClient.Builder()
          .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
          .build();
  private final DnsOverHttps.Builder builder =
      new DnsOverHttps.Builder()
          .client(client)
          .url(HttpUrl.get(server.url("localhost", "/dns-query")))
          .bootstrapDnsHosts(Loopback.ADDRESS);

  /** Answers by question, as lines of "owner type data". Other questions get NXDOMAIN. */
  private final Map<String, List<String>> zone = new ConcurrentHashMap<>();

  @BeforeEach
  void serveZone() {
    server.onRequest(request -> Reply.status(200).body(answer(query(request))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void findsBothFamiliesThroughAnAliasAndCachesThem(boolean post) throws IOException {
    zone.put(
        "www.example.com. A",
        List.of(
            "@ CNAME cdn.example.com.",
            "cdn.example.com. A 127.0.0.2",
            "cdn.example.com. A 127.0.0.3"));
    zone.put("www.example.com. AAAA", List.of("@ AAAA ::1"));
    DnsOverHttps dns = builder.post(post).build();

    assertThat(dns.lookup("www.example.com")).isEqualTo(addresses("::1", "127.0.0.2", "127.0.0.3"));
    assertThat(dns.lookup("WWW.example.com")).hasSize(3);

    assertThat(server.requests())
        .map(ReceivedRequest::method)
        .hasSize(2)
        .containsOnly(post ? "POST" : "GET");
    assertThat(dns.cache().hitCount()).isEqualTo(2);
    dns.cache().evictAll();
    assertThat(dns.lookup("www.example.com")).hasSize(3);
    assertThat(server.requests()).hasSize(4);
  }

  @Test
  void queryIsTheExampleOfRfc8484() {
    assertThatThrownBy(() -> builder.includeIPv6(false).build().lookup("www.example.com"))
        .isInstanceOf(UnknownHostException.class)
        .hasMessage("www.example.com: no such name");
    assertThat(server.requests())
        .map(ReceivedRequest::target)
        .containsExactly("/dns-query?dns=AAABAAABAAAAAAAAA3d3dwdleGFtcGxlA2NvbQAAAQAB");
  }

  @Test
  void oneFamilyIsEnoughAndNamesMayBeInternational() throws IOException {
    zone.put("xn--bcher-kva.example.com. A", List.of("@ A 127.0.0.2"));
    assertThat(builder.build().lookup("bücher.example.com.")).isEqualTo(addresses("127.0.0.2"));
  }

  @Test
  void timeInAnHttpCacheComesOffTheTtl() throws IOException {
    zone.put("example.com. A", List.of("@ A 127.0.0.2"));
    server.onRequest(request -> Reply.status(200).header("Age", 60).body(answer(query(request))));
    DnsCache cache =
        new DnsCache(Duration.ZERO, Duration.ofHours(1), Duration.ZERO, Duration.ZERO, 9);
    Dns dns = builder.cache(cache).includeIPv6(false).build();

    dns.lookup("example.com");
    dns.lookup("example.com");

    assertThat(cache.hitCount()).isZero();
  }

  @Test
  void callReportsServicesInOrderOfPriority() throws Exception {
    zone.put("example.com. A", List.of("@ A 127.0.0.2"));
    zone.put(
        "_8443._https.example.com. HTTPS",
        List.of(
            "@ HTTPS 2 alt.example.com. alpn=h2 no-default-alpn port=9443",
            "@ HTTPS 1 . alpn=h2,unknown ipv4hint=127.0.0.7 ech=AQI= ipv6hint=::1 key999=x",
            "@ HTTPS 3 . mandatory=key999 key999=x"));

    List<Dns.Record> records =
        run(builder.includeIPv6(false).build().newCall(new Dns.Request("example.com", 8443)))
            .get(30, SECONDS);

    assertThat(records)
        .hasSize(3)
        .contains(new Dns.Record.IpAddress("example.com", addresses("127.0.0.2").get(0)));
    assertThat(records)
        .containsSequence(
            new Dns.Record.ServiceMetadata(
                "example.com",
                List.of(Protocol.HTTP_2, Protocol.HTTP_1_1),
                8443,
                addresses("127.0.0.7", "::1"),
                ByteString.decodeHex("0102")),
            new Dns.Record.ServiceMetadata(
                "alt.example.com", List.of(Protocol.HTTP_2), 9443, List.of(), null));
  }

  @Test
  void cancelEndsTheCallAndItsQuery() throws Exception {
    server.onConnection(peer -> peer.readRequest().awaitHangUp());
    Dns.Call call =
        builder
            .includeIPv6(false)
            .includeServiceMetadata(false)
            .build()
            .newCall(new Dns.Request("example.com"));
    CompletableFuture<List<Dns.Record>> result = run(call);
    server.awaitRequest(0);

    call.cancel();

    assertThatThrownBy(() -> result.get(30, SECONDS)).hasRootCauseMessage("canceled");
    server.awaitClosed(0);
  }

  @Test
  void queryThatCancelAllEndedFailsNoLaterLookup() throws Exception {
    zone.put("example.com. A", List.of("@ A 127.0.0.2"));
    server.onConnection(peer -> peer.readRequest().awaitHangUp());
    DnsOverHttps dns = builder.includeIPv6(false).includeServiceMetadata(false).build();
    CompletableFuture<List<Dns.Record>> first = run(dns.newCall(new Dns.Request("example.com")));
    server.awaitRequest(0);

    client.dispatcher().cancelAll();

    assertThat(dns.lookup("example.com")).isEqualTo(addresses("127.0.0.2"));
    assertThatThrownBy(() -> first.get(30, SECONDS)).hasCauseInstanceOf(IOException.class);
  }

  @Test
  void lookupNeedsNoRoomInTheDispatcherThatItsCallerFills() throws Exception {
    zone.put("example.com. A", List.of("@ A 127.0.0.1"));
    client.dispatcher().setMaxRequests(1);
    CompletableFuture<Integer> code = new CompletableFuture<>();
    try (ScriptedServer origin = new ScriptedServer().enqueue(Reply.status(204))) {
      client
          .newBuilder()
          .dns(builder.build())
          .build()
          .newCall(new Request.Builder().url(origin.url("example.com", "/")).build())
          .enqueue(
              new Callback() {
                @Override
                public void onResponse(Call call, Response response) {
                  response.close();
                  code.complete(response.code());
                }

                @Override
                public void onFailure(Call call, IOException e) {
                  code.completeExceptionally(e);
                }
              });
      assertThat(code.get(30, SECONDS)).isEqualTo(204);
    }
  }

  @Test
  void namesOutsideThePolicyAreNeverSent() {
    assertThatThrownBy(() -> builder.build().lookup("localhost"))
        .hasMessage("private hosts not resolved");
    assertThatThrownBy(() -> builder.build().lookup("a b.com"))
        .isInstanceOf(UnknownHostException.class);
    assertThatThrownBy(() -> builder.resolvePublicAddresses(false).build().lookup("example.com"))
        .hasMessage("public hosts not resolved");
    assertThat(server.connectionCount()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "500, '', response: 500",
    "200, '', cut short",
    "200, 0000 0100 0000 0000 0000 0000, not marked as a response",
    "200, 0000 8182 0000 0000 0000 0000, DNS server failure",
    "200, 0000 8180 0000 0000 0000 0000, no addresses",
    "200, 0000 8180 0001 0000 0000 0000 c00c, points forwards",
    "200, 0000 8180 0001 0000 0000 0000 0161 c00c, points forwards",
    "200, 0000 8180 0000 0001 0000 0000 00 0001 0001 00000001 0005 7f00000100, does not match",
    "200, 0000 8180 0000 0001 0000 0000 00 0001 0001 00000001 0004 7f00, cut short",
  })
  void badAnswerIsAnUnknownHostThatSaysWhy(int status, String hex, String why) {
    server.onRequest(
        request ->
            Reply.status(status).body(ByteString.decodeHex(hex.replace(" ", "")).toByteArray()));
    assertThatThrownBy(() -> builder.includeIPv6(false).build().lookup("example.com"))
        .isInstanceOf(UnknownHostException.class)
        .hasMessageContaining(why);
  }

  @Test
  void oversizedAnswerIsRefused() {
    server.onRequest(request -> Reply.status(200).body(new byte[65_537]).chunked(8192));
    assertThatThrownBy(() -> builder.build().lookup("example.com"))
        .hasMessageContaining("limit of 65536 bytes");
  }

  @Test
  void damagedAnswerIsNeverAnUncheckedException() throws IOException {
    zone.put(
        "example.com. HTTPS",
        List.of(
            "@ HTTPS 1 a.example.com. mandatory=port alpn=h2 port=1 ipv4hint=127.0.0.7 ech=AQI="));
    Question question = new Question(builder.build().url(), "example.com", Question.HTTPS, 443);
    byte[] good = answer(question.encode().toByteArray());
    assertThat(AnswerReader.read(good, question).records()).hasSize(1);
    Random random = new Random(1035);
    for (int round = 0; round < 20_000; round++) {
      byte[] damaged = good.clone();
      damaged[random.nextInt(good.length)] = (byte) random.nextInt();
      damaged[random.nextInt(good.length)] = (byte) random.nextInt(8);
      Throwable thrown = catchThrowable(() -> AnswerReader.read(damaged, question));
      assertThat(thrown == null || thrown instanceof IOException).as("%s", thrown).isTrue();
    }
  }

  private static byte[] query(ReceivedRequest request) {
    return request.method().equals("POST")
        ? request.body()
        : Base64.getUrlDecoder().decode(request.target().substring("/dns-query?dns=".length()));
  }

  private byte[] answer(byte[] query) throws IOException {
    Message message = new Message(query);
    Name name = message.getQuestion().getName();
    List<String> lines = zone.get(name + " " + Type.string(message.getQuestion().getType()));
    message.getHeader().setFlag(Flags.QR);
    message.getHeader().setRcode(lines == null ? Rcode.NXDOMAIN : Rcode.NOERROR);
    for (String line : lines == null ? List.<String>of() : lines) {
      String[] parts = line.split(" ", 3);
      message.addRecord(
          org.xbill.DNS.Record.fromString(
              Name.fromString(parts[0], name), Type.value(parts[1]), DClass.IN, 60, parts[2], name),
          Section.ANSWER);
    }
    return message.toWire();
  }

  private static CompletableFuture<List<Dns.Record>> run(Dns.Call call) {
    CompletableFuture<List<Dns.Record>> result = new CompletableFuture<>();
    List<Dns.Record> all = new ArrayList<>();
    call.enqueue(
        new Dns.Callback() {
          @Override
          public void onRecords(Dns.Call call, boolean last, List<? extends Dns.Record> records) {
            all.addAll(records);
            if (last) {
              result.complete(all);
            }
          }

          @Override
          public void onFailure(Dns.Call call, IOException e) {
            result.completeExceptionally(e);
          }
        });
    return result;
  }

  private static List<InetAddress> addresses(String... literals) throws UnknownHostException {
    List<InetAddress> addresses = new ArrayList<>();
    for (String literal : literals) {
      addresses.add(InetAddress.getByName(literal));
    }
    return addresses;
  }
}
