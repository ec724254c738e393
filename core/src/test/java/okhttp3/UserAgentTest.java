package okhttp3;

import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.File;
import java.net.Proxy;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class UserAgentTest {
  @Test
  void requestsAndTunnelsNameTheVersionThatIsBuilt() throws Exception {
    Document pom =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new File("pom.xml"));
    String version = XPathFactory.newInstance().newXPath().evaluate("/project/parent/version", pom);

    try (ScriptedServer proxy = new ScriptedServer().onRequest(request -> Reply.status(403));
        OkHttpClient client =
            new OkHttpClient.Builder().proxy(new Proxy(Proxy.Type.HTTP, proxy.address())).build()) {
      code(client, get("http://a.test/"));
      assertThatIOException().isThrownBy(() -> code(client, get("https://a.test/")));

      assertThat(proxy.requests())
          .extracting(request -> request.header("User-Agent"))
          .containsExactly("tern/" + version, "tern/" + version);
    }
  }
}
