package dev.tern.inspector.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.io.LinkOutput;
import dev.tern.internal.url.Escaping;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import okhttp3.Headers;
import okio.Okio;

/** Answers the page's requests. All of them are under the token, and none changes a call. */
final class Site {
  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost)(:[0-9]{1,5})?");
  private static final Pattern ASSET = Pattern.compile("[a-z]+\\.(html|css|js|svg)");
  private static final String JSON = "application/json";
  private static final String COMMON_HEADERS =
      """
      Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; \
      connect-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; \
      frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'\r
      Cross-Origin-Opener-Policy: same-origin\r
      Cross-Origin-Resource-Policy: same-origin\r
      X-Content-Type-Options: nosniff\r
      Referrer-Policy: no-referrer\r
      Cache-Control: no-store\r
      Connection: close\r
      \r
      """;

  private final Journal journal;
  private final String root;

  Site(Journal journal, String token) {
    this.journal = journal;
    this.root = "/" + token + "/";
  }

  void answer(String requestLine, Headers headers, LinkOutput out) throws IOException {
    String[] words = requestLine.split(" ", -1);
    List<String> hosts = headers.values("Host");
    String origin = headers.get("Origin");
    if (words.length != 3) {
      refuse(out, "400 Bad Request", "Expected a method, a target and a version.");
    } else if (hosts.size() != 1 || !LOOPBACK_HOST.matcher(hosts.get(0)).matches()) {
      // Another name that resolves to this machine is some site's attempt at DNS rebinding.
      refuse(out, "403 Forbidden", "The Host must be 127.0.0.1 or localhost.");
    } else if (origin != null && !origin.equals("http://" + hosts.get(0))) {
      refuse(out, "403 Forbidden", "Requests from other origins are refused.");
    } else if (!hasToken(words[1])) {
      refuse(out, "403 Forbidden", "The token is wrong. Use a link that this run has logged.");
    } else {
      String[] target = words[1].substring(root.length()).split("\\?", 2);
      route(words[0], target[0], target.length == 1 ? "" : Escaping.decodeQuery(target[1]), out);
    }
  }

  private boolean hasToken(String target) {
    String start = target.substring(0, Math.min(target.length(), root.length()));
    return MessageDigest.isEqual(start.getBytes(UTF_8), root.getBytes(UTF_8));
  }

  private void route(String method, String path, String query, LinkOutput out) throws IOException {
    String allowed = path.equals("clear") ? "POST" : "GET";
    if (!method.equals(allowed)) {
      refuse(out, "405 Method Not Allowed\r\nAllow: " + allowed, "Expected " + allowed + ".");
      return;
    }
    switch (path) {
      case "calls" -> changes(number(query), out);
      case "call" -> call(number(query), out);
      case "search" -> search(query, out);
      case "har" -> har(query, out);
      case "clear" -> {
        journal.clear();
        head(out, "204 No Content", "text/plain");
      }
      default -> asset(path.isEmpty() ? "index.html" : path, out);
    }
  }

  private void changes(long seen, LinkOutput out) throws IOException {
    Journal.Changes changes = journal.changes(seen);
    Json json = startJson(out).object().put("version", changes.version());
    json.put("used", changes.used()).put("budget", journal.budget).array("calls");
    for (CallRecord call : changes.calls()) {
      new PageData(json, call).write(false);
    }
    json.endArray();
    if (changes.version() != seen) {
      json.array("ids");
      for (long id : changes.ids()) {
        json.value(id);
      }
      json.endArray();
    }
    json.endObject().flush();
  }

  private void call(long id, LinkOutput out) throws IOException {
    CallRecord call = journal.find(id);
    if (call == null) {
      refuse(out, "404 Not Found", "That call is no longer kept.");
    } else {
      Json json = startJson(out);
      new PageData(json, call).write(true);
      json.flush();
    }
  }

  private void search(String text, LinkOutput out) throws IOException {
    Json json = startJson(out).object().array("ids");
    for (CallRecord call : journal.all()) {
      if (Search.finds(text, call)) {
        json.value(call.id);
      }
    }
    json.endArray().endObject().flush();
  }

  /** Exports the calls with these ids, or all if there are none. */
  private void har(String ids, LinkOutput out) throws IOException {
    List<CallRecord> calls = journal.all();
    if (!ids.isEmpty()) {
      Set<String> wanted = new HashSet<>(Arrays.asList(ids.split(",", -1)));
      calls.removeIf(call -> !wanted.contains(Long.toString(call.id)));
    }
    head(out, "200 OK\r\nContent-Disposition: attachment; filename=\"tern.har\"", JSON);
    Har.write(calls, out);
  }

  private static void asset(String name, LinkOutput out) throws IOException {
    try (InputStream file =
        ASSET.matcher(name).matches()
            ? Site.class.getResourceAsStream("/dev/tern/inspector/page/" + name)
            : null) {
      if (file == null) {
        refuse(out, "404 Not Found", "There is no such page.");
        return;
      }
      String extension = name.substring(name.indexOf('.') + 1);
      String type =
          switch (extension) {
            case "js" -> "text/javascript";
            case "svg" -> "image/svg+xml";
            default -> "text/" + extension;
          };
      head(out, "200 OK", type);
      out.write(Okio.buffer(Okio.source(file)).readByteArray());
    }
  }

  private static long number(String text) {
    return text.matches("[0-9]{1,18}") ? Long.parseLong(text) : 0;
  }

  private static Json startJson(LinkOutput out) throws IOException {
    head(out, "200 OK", JSON);
    return new Json(out);
  }

  private static void refuse(LinkOutput out, String status, String why) throws IOException {
    head(out, status, "text/plain");
    out.writeLatin1(why + "\n");
  }

  /** The body that follows ends with the connection. */
  private static void head(LinkOutput out, String status, String type) throws IOException {
    out.writeLatin1(
        "HTTP/1.1 "
            + status
            + "\r\nContent-Type: "
            + type
            + "; charset=utf-8\r\n"
            + COMMON_HEADERS);
  }
}
