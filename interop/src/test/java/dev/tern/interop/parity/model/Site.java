package dev.tern.interop.parity.model;

import dev.tern.interop.parity.model.Answering.Caching;
import dev.tern.interop.parity.model.Answering.Detour;
import dev.tern.interop.parity.model.Answering.Size;
import dev.tern.interop.parity.model.Answering.Status;
import dev.tern.interop.parity.model.Answering.Touch;
import dev.tern.interop.parity.model.Fault.Leg;
import dev.tern.interop.parity.model.Setting.Option;
import dev.tern.interop.parity.model.Setting.ProxyLogin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The application behind all the servers of one play: it decides what each request is told. */
public final class Site {
  public static final String HOST = "a.test";
  public static final String OTHER_HOST = "b.test";

  public final Scenario scenario;
  public final Ledger ledger;

  /** The call that the client began last. */
  public volatile int latestCall;

  private final int[] arrivals;
  private final Set<Integer> putOff = new HashSet<>();
  private final Set<List<Object>> handshakes = new HashSet<>();
  private final Map<Object, String> firstHosts = new HashMap<>();

  public Site(Scenario scenario) {
    this.scenario = scenario;
    this.ledger = new Ledger(scenario.calls().size());
    this.arrivals = new int[scenario.calls().size()];
  }

  /** Counts a request of a call, and returns the call's fault if it is due. */
  public synchronized Fault faultDue(int call) {
    Fault fault = nextFault(call);
    arrivals[call]++;
    return fault;
  }

  /** Returns the fault that the call's next request will meet, or null. */
  public synchronized Fault nextFault(int call) {
    Traits traits = scenario.call(call);
    return arrivals[call] == (traits.has(Leg.SECOND) ? 1 : 0) ? Fault.in(traits) : null;
  }

  /** Acts on a request. {@code upload} is its body's digest, or null if that is still unread. */
  public synchronized Answer answer(Heard request, String upload) {
    Answer detour = request.forwarded() ? proxyDetour(request) : null;
    detour = detour != null ? detour : detour(request);
    if (detour != null) {
      return detour;
    }
    Traits call = scenario.call(request.call());
    ledger.processed(request.call());
    int code = call.get(Status.class, Status.OK).code;
    Caching caching = call.get(Caching.class);
    List<String> fields = caching == null ? List.of() : caching.fields;
    if (scenario.setting().has(Option.CACHE) && upload == null) {
      // The page never changes, so it is the same whether it comes from the cache or from here.
      boolean known =
          request.get("if-none-match") != null || request.get("if-modified-since") != null;
      int size = scenario.call(0).get(Size.class, Size.SMALL).bytes;
      return give(request, known && code == 200 ? 304 : code, fields, "page", size, true);
    }
    int size = call.get(Size.class, Size.SMALL).bytes;
    return give(request, code, fields, request.call() + request.method() + upload, size, true);
  }

  /** Returns the value of the proxy's challenge to a request, or null if it may pass. */
  public synchronized String proxyChallenge(String credentials, Object connection, int call) {
    ProxyLogin login = scenario.setting().get(ProxyLogin.class);
    return login == null
        ? null
        : challenge(login == ProxyLogin.NTLM, credentials, List.of("proxy", connection, call));
  }

  private Answer proxyDetour(Heard request) {
    String challenge =
        proxyChallenge(request.get("proxy-authorization"), request.connection(), request.call());
    return challenge == null ? null : sendAway(request, 407, "proxy-authenticate", challenge);
  }

  private Answer detour(Heard request) {
    String host = request.get("host");
    String firstHost = firstHosts.computeIfAbsent(request.connection(), unused -> host);
    Detour detour = scenario.call(request.call()).get(Detour.class);
    if (detour == null || request.target().endsWith("/moved")) {
      return null;
    }
    return switch (detour) {
      case BASIC, NTLM -> {
        List<Object> key = List.of("origin", request.connection(), request.call());
        String challenge = challenge(detour == Detour.NTLM, request.get("authorization"), key);
        yield challenge == null ? null : sendAway(request, 401, "www-authenticate", challenge);
      }
      case FOUND -> sendAway(request, 302, "location", "/moved");
      case TEMPORARY_REDIRECT -> sendAway(request, 307, "location", "/moved");
      case TO_OTHER_HOST ->
          sendAway(request, 308, "location", "//" + host.replace(HOST, OTHER_HOST) + "/moved");
      case REQUEST_TIMEOUT, RETRY_AT_ONCE -> {
        if (!putOff.add(request.call())) {
          yield null;
        }
        // A gateway also says these of a request that it has passed on.
        ledger.leftInDoubt(request.call(), "gave up");
        yield sendAway(request, detour == Detour.RETRY_AT_ONCE ? 503 : 408, "retry-after", "0");
      }
      case MISDIRECTED -> {
        if (host.equals(firstHost) || request.forwarded()) {
          yield null;
        }
        ledger.mishap(request.call(), "came on another host's connection");
        yield sendAway(request, 421);
      }
    };
  }

  private String challenge(boolean ntlm, String credentials, List<Object> handshake) {
    if (!ntlm) {
      return "Basic secret".equals(credentials) ? null : "Basic realm=\"site\"";
    }
    if ("NTLM negotiate".equals(credentials)) {
      handshakes.add(handshake);
      return "NTLM challenge";
    }
    return "NTLM proof".equals(credentials) && handshakes.contains(handshake) ? null : "NTLM";
  }

  private Answer sendAway(Heard request, int code, String... fields) {
    Traits call = scenario.call(request.call());
    int size = call.has(Touch.WORDY_DETOURS) ? call.get(Size.class, Size.SMALL).bytes : 20;
    return give(request, code, List.of(fields), "detour", size, false);
  }

  private Answer give(
      Heard request, int code, List<String> fields, String name, int size, boolean last) {
    Traits call = scenario.call(request.call());
    boolean filled = Answer.allowsContent(code) || call.has(Touch.CONTENT_ANYWAY);
    byte[] content = Content.of(name, filled ? size : 0);
    byte[] meant = request.method().equals("HEAD") ? new byte[0] : content;
    ledger.answered(request.call(), code, Content.digest(meant), last);
    List<String> all = new ArrayList<>(fields);
    if (scenario.setting().has(Option.SLOW_CLOCK)) {
      all.addAll(List.of("date", "Tue, 01 Jan 2002 00:00:00 GMT"));
    }
    if (call.has(Touch.GZIP) && filled) {
      all.addAll(List.of("content-encoding", "gzip"));
      content = Content.gzip(content);
    }
    return new Answer(code, all, content, last);
  }
}
