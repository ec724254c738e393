/** A scriptable server for tests. */
@SuppressWarnings({"module", "requires-transitive-automatic"})
module mockwebserver3 {
  requires transitive junit;
  requires transitive okhttp3;
  requires java.logging;
  requires static org.junit.jupiter.api;
  requires static org.jspecify;

  exports mockwebserver3;
  exports mockwebserver3.junit4;
  exports mockwebserver3.junit5;
  exports okhttp3.internal.duplex;
  exports okhttp3.mockwebserver;
  exports okhttp3.mockwebserver.internal.duplex;

  opens dev.tern.mockwebserver.internal to
      org.junit.platform.commons;
}
