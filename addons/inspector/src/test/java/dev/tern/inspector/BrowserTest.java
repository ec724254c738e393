package dev.tern.inspector;

import static dev.tern.inspector.Rig.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Prerequisites;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import mockwebserver3.MockWebServer;
import okhttp3.FormBody;
import okhttp3.MediaType;
import okhttp3.MultipartBody;
import okhttp3.RequestBody;
import okio.ByteString;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Uses the page in headless Chromium, as a person would. */
class BrowserTest {
  @TempDir static Path folder;
  private static ChromeDriver browser;

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @RegisterExtension final Rig rig = new Rig();

  @BeforeAll
  static void startBrowser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Prerequisites.program("chromium").toFile())
            .addArguments(
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--no-proxy-server",
                "--disable-background-networking",
                "--disable-component-update",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
    ChromeDriverService driver =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Prerequisites.program("chromedriver").toFile())
            .build();
    browser = new ChromeDriver(driver, options);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void useADesktop() {
    resize(1280, 800);
  }

  @AfterEach
  void pageReportedNoError() {
    browser.get("about:blank");
    assertThat(
            browser.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage))
        .isEmpty();
  }

  @Test
  void loggedLinkOpensItsCallWithFormattedJson() throws IOException {
    fetch("/first", "text/plain", "other");
    fetch(
        "/orders",
        "application/json",
        "{\"id\":12345678901234567890,\"price\":1.10,\"tags\":[\"a\",{}]}");

    browser.get(rig.link(1));

    eventually(() -> assertThat(text("h2")).isEqualTo("GET " + server.url("/orders")));
    assertThat(text(".json"))
        .isEqualTo(
            "{\n  \"id\": 12345678901234567890,\n  \"price\": 1.10,\n  \"tags\": [\n    \"a\",\n    {}\n  ]\n}");
    browser.findElements(By.cssSelector(".fold")).get(1).click();
    assertThat(text(".json")).endsWith("\"tags\": []\n}");
  }

  @Test
  void listIsLiveAndCanBeFilteredSearchedAndCleared() throws IOException {
    browser.get(rig.inspector.url().toString());
    fetch("/users", "application/json", "{\"name\":\"Ada\"}");
    fetch("/orders", "text/plain", "none");
    server.enqueue(Reply.status(404));
    rig.send(to(server.url("/users/9")));
    expectRows("/users", "/orders", "/users/9");

    find("#filter").sendKeys("USERS");
    expectRows("/users", "/users/9");
    find("#filter").sendKeys(" -4xx");
    expectRows("/users");
    find("#filter").sendKeys(Keys.ESCAPE);
    press("Errors");
    expectRows("/users/9");
    press("All");
    find("#search").sendKeys("ada");
    expectRows("/users");
    press("Clear");
    eventually(() -> assertThat(text("#totals")).startsWith("0 calls"));
    browser.get(rig.link(0));
    eventually(() -> assertThat(text("#detail")).contains("no longer kept"));
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
        .allMatch(entry -> entry.getMessage().contains("404"));
  }

  @Test
  void exportedHarHoldsTheListedCallsAndIsValid() throws IOException {
    fetch("/kept", "application/json", "{}");
    fetch("/filtered", "text/plain", "");
    browser.get(rig.inspector.url().toString());
    find("#filter").sendKeys("kept");
    expectRows("/kept");

    press("Export HAR");

    eventually(
        () ->
            assertThat(Rig.validEntries(Files.readString(folder.resolve("tern.har"))))
                .singleElement()
                .satisfies(
                    entry -> assertThat(entry.at("/request/url").asString()).endsWith("/kept")));
  }

  @Test
  void scriptInBodiesAndHeadersStaysText() throws IOException {
    String script = "<img src=x onerror=\"window.pwned=1\"><script>window.pwned=1</script>";
    String svg = "<svg xmlns=\"http://www.w3.org/2000/svg\" onload=\"window.pwned=1\"/>";
    Map<String, String> bodies =
        Map.of(
            "text/html",
            script,
            "image/svg+xml",
            svg,
            "application/json",
            "[\"<script>window.pwned=1</script>\"]");

    for (Map.Entry<String, String> body : bodies.entrySet()) {
      server.enqueue(
          Reply.ok(body.getValue())
              .header("Content-Type", body.getKey())
              .header("X-Script", script));
      rig.send(to(server.url("/?q=" + script)).header("X-Script", script));
      browser.get(rig.link(rig.log.size() - 1));

      eventually(() -> assertThat(text(".bar")).contains(body.getKey()));
      assertThat(text("#panel pre").replaceAll("\n *", "")).isEqualTo(body.getValue());
      assertNothingRan();
      press("Headers");
      assertThat(texts("dd")).filteredOn(script::equals).hasSize(4);
      assertNothingRan();
      press("Response");
    }
    // Even a slip in the page's own code could not turn text into markup.
    assertThatThrownBy(() -> browser.executeScript("document.body.innerHTML = '<b>'"))
        .hasMessageContaining("TrustedHTML");
    browser.manage().logs().get(LogType.BROWSER);
  }

  private static void assertNothingRan() {
    assertThat(browser.executeScript("return window.pwned")).isNull();
    assertThat(browser.findElements(By.cssSelector("main :is(img, script, svg, iframe)")))
        .isEmpty();
  }

  @Test
  void copiedCurlCommandReproducesTheRequest() throws Exception {
    server.onRequest(request -> Reply.ok(""));
    rig.send(
        to(server.url("/pay?a=1&b=2"))
            .header("X-Note", "it's $5")
            .post(RequestBody.create("{\"to\":\"O'Neil é\"}", Rig.JSON)));
    browser.get(rig.link(0));
    browser.setPermission("clipboard-read", "granted");

    press("Copy as curl");

    eventually(() -> assertThat(text("#notice")).isEqualTo("Copied the curl command"));
    String command = (String) browser.executeScript("return navigator.clipboard.readText()");
    assertThat(CurlTest.run("sh", command, folder)).isZero();
    CurlTest.assertSameRequest(server.awaitRequest(1), server.awaitRequest(0));
  }

  @Test
  void formsPartsImagesBytesAndMessagesHaveViewsOfTheirOwn() throws Exception {
    byte[] gif =
        ByteString.decodeBase64("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7")
            .toByteArray();
    server.enqueue(Reply.status(200).body(new byte[] {0, 1, 'A'}), Reply.ok(""));
    rig.send(to(server.url("/")).post(new FormBody.Builder().add("a b", "é&").build()));
    rig.send(
        to(server.url("/"))
            .post(
                new MultipartBody.Builder()
                    .setType(MultipartBody.FORM)
                    .addFormDataPart("title", "Dot")
                    .addFormDataPart(
                        "photo", "dot.gif", RequestBody.create(gif, MediaType.get("image/gif")))
                    .build()));
    fetch("/events", "text/event-stream", "event: tide\ndata: high\n\n");
    try (MockWebServer echo = Echo.start()) {
      Echo.converse(rig.client, echo, "hi");
    }

    browser.get(rig.link(0));
    eventually(() -> assertThat(text(".hex")).matches("000000  00 01 41 +\\.\\.A"));
    press("Request");
    assertThat(texts("dt, dd")).containsExactly("a b", "é&");
    browser.get(rig.link(1));
    eventually(() -> assertThat(texts(".part pre, figcaption")).containsExactly("Dot", "1 × 1"));
    browser.get(rig.link(2));
    press("Messages");
    assertThat(texts(".message :is(.tag, code)")).containsExactly("tide", "high");
    browser.get(rig.link(3));
    eventually(
        () ->
            assertThat(texts(".message code"))
                .containsExactly("hi", "68 69", "1000 bye", "1000 bye"));
  }

  @Test
  void pageSaysWhatItDoesNotDraw() throws IOException {
    server.enqueue(Reply.status(200).body(new byte[64 * 1024 + 7]));
    rig.send(to(server.url("/")));
    fetch("/events", "text/event-stream", "data: x\n\n".repeat(1003));

    browser.get(rig.link(0));
    eventually(
        () -> assertThat(find(".hex").getDomProperty("textContent")).endsWith("and 7 more bytes"));
    browser.get(rig.link(1));
    press("Messages");
    eventually(() -> assertThat(text(".note")).contains("3 earlier messages"));
    assertThat(browser.findElements(By.cssSelector(".message"))).hasSize(1000);
  }

  @Test
  void keyboardReachesEveryCallAndTab() throws IOException {
    fetch("/one", "text/plain", "1");
    server.enqueue(Reply.redirect(302, "/three"));
    fetch("/two", "text/plain", "2");
    browser.get(rig.inspector.url().toString());
    expectRows("/one", "/two");

    type(Keys.DOWN, Keys.DOWN);
    eventually(() -> assertThat(texts(".chain .path")).containsExactly("GET /two", "GET /three"));
    for (String expected :
        List.of("Wait", "#1, reused", "--location", "as the app set them", "no body")) {
      type(Keys.RIGHT);
      assertThat(text("#panel")).contains(expected);
    }
    type(Keys.ESCAPE, "/", "one", Keys.ENTER);
    eventually(() -> assertThat(text("h2")).endsWith("/one"));
  }

  @Test
  void pageFitsAPhoneInLightAndDark() throws IOException {
    fetch("/" + "long".repeat(50), "application/json", "[\"" + "x".repeat(500) + "\"]");
    resize(360, 700);
    browser.get(rig.link(0));

    eventually(() -> assertThat(find(".json").isDisplayed()).isTrue());
    assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
        .isEqualTo(360L);
    String light = find("body").getCssValue("background-color");
    find("#theme").click();
    assertThat(find("body").getCssValue("background-color")).isNotEqualTo(light);
    find("#close").click();
    eventually(() -> assertThat(find("#rows .row").isDisplayed()).isTrue());
    assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
        .isEqualTo(360L);
  }

  private void fetch(String path, String type, String body) throws IOException {
    server.enqueue(Reply.ok(body).header("Content-Type", type));
    rig.send(to(server.url(path)));
  }

  private static void resize(int width, int height) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  private static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollDelay(Duration.ZERO)
        .pollInSameThread()
        .ignoreExceptions()
        .untilAsserted(assertion);
  }

  private static void expectRows(String... paths) {
    eventually(() -> assertThat(texts("#rows .path")).containsExactly(paths));
  }

  private static void press(String label) {
    eventually(() -> browser.findElement(By.xpath("//button[.='" + label + "']")).click());
  }

  private static void type(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static String text(String selector) {
    return find(selector).getText();
  }

  private static List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(WebElement::getText)
        .toList();
  }
}
