package dev.tern.mockwebserver.internal;

/** A dispatcher that can say ahead of any response that connections start with a proxy's tunnel. */
public interface TunnelProxy {
  boolean expectsTunnel();
}
