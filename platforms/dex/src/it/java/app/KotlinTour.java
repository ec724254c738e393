package app;

import kotlin.Pair;
import okhttp3.Headers;
import okhttp3.Request;
import okio.BufferedSource;
import okio.Okio;
import okio.Socket;

/** An app on the kotlin jar, which reads pairs and never makes one. It also upgrades a call. */
public final class KotlinTour {
  public static void main(String[] arguments) throws Exception {
    Tour.run(arguments[0]);
    for (Pair<? extends String, ? extends String> field : Headers.of("Accept", "text/plain")) {
      System.out.println(field.getFirst() + "=" + field.getSecond());
    }

    Request upgrade =
        new Request.Builder()
            .url(arguments[0])
            .header("Connection", "upgrade")
            .header("Upgrade", "lines")
            .build();
    Socket socket = Tour.CLIENT.newCall(upgrade).execute().socket();
    try (BufferedSource source = Okio.buffer(socket.getSource())) {
      System.out.println(source.readUtf8LineStrict());
    }
    socket.getSink().close();
  }
}
