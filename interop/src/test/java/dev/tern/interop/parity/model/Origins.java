package dev.tern.interop.parity.model;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import javax.net.ssl.SSLContext;

/** Starts a library's mock server as the healthy address of a site. */
public interface Origins {
  Closeable start(Site site, InetSocketAddress address, SSLContext tls) throws IOException;
}
