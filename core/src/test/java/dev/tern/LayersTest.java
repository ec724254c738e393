package dev.tern;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.Timer;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import okhttp3.Request;
import org.junit.jupiter.api.Test;

/** A call flows down through the layers, and imports point the same way. */
class LayersTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .importUrl(Request.class.getProtectionDomain().getCodeSource().getLocation());

  private static final String[] API = {"okhttp3..", "dev.tern"};

  /** The way back up, to what the API's objects hold. */
  private static final String[] INSIDES = {"dev.tern.internal"};

  /** The implementations of the API's request and response bodies. */
  private static final String[] BODIES = internal("body");

  private static final String[] CALL = internal("call", "cache", "cookie", "websocket");
  private static final String[] CONNECTION =
      internal("pool", "route", "transport", "multiplex", "tls");
  private static final String[] WIRE = internal("http1", "http2", "hpack", "wsframe");
  private static final String[] BASE = internal("io", "url", "text", "store", "dns", "platform");

  @Test
  void everyInternalPackageBelongsToALayer() {
    classes()
        .that()
        .resideInAPackage("dev.tern.internal..")
        .should()
        .resideInAnyPackage(union(INSIDES, BODIES, CALL, CONNECTION, WIRE, BASE))
        .check(CORE);
  }

  @Test
  void bodiesKnowNothingOfTheEngine() {
    forbid(BODIES, union(INSIDES, CALL, CONNECTION, WIRE));
  }

  @Test
  void connectionsKnowNothingOfTheCallLayer() {
    forbid(CONNECTION, CALL);
  }

  @Test
  void theWireLayerKnowsOnlyTheBase() {
    forbid(WIRE, union(API, INSIDES, BODIES, CALL, CONNECTION));
  }

  @Test
  void theWireLayerHasNoSocketsOrThreads() {
    noClasses()
        .that()
        .resideInAnyPackage(WIRE)
        .should()
        .dependOnClassesThat(
            belongToAnyOf(
                    Socket.class,
                    ServerSocket.class,
                    SocketChannel.class,
                    Thread.class,
                    Executor.class,
                    Timer.class)
                .or(resideInAnyPackage("javax.net..", "java.util.concurrent")))
        .check(CORE);
  }

  @Test
  void theBaseKnowsNoOtherLayer() {
    forbid(BASE, union(API, INSIDES, BODIES, CALL, CONNECTION, WIRE));
  }

  @Test
  void okioIsTheOnlyLibrary() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "okhttp3..", "dev.tern..", "okio", "java..", "javax..", "org.jspecify.annotations")
        .check(CORE);
  }

  private static void forbid(String[] layer, String[] others) {
    noClasses()
        .that()
        .resideInAnyPackage(layer)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others)
        .check(CORE);
  }

  private static String[] internal(String... names) {
    return Stream.of(names).map(name -> "dev.tern.internal." + name + "..").toArray(String[]::new);
  }

  private static String[] union(String[]... layers) {
    return Stream.of(layers).flatMap(Arrays::stream).toArray(String[]::new);
  }
}
