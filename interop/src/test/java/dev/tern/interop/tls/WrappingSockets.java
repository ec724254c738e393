package dev.tern.interop.tls;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import javax.net.ssl.HandshakeCompletedListener;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/** Wraps TLS sockets as monitoring libraries do. They know no protocol before the handshake. */
final class WrappingSockets extends SSLSocketFactory {
  private final SSLSocketFactory inner;

  WrappingSockets(SSLSocketFactory inner) {
    this.inner = inner;
  }

  @Override
  public Socket createSocket(Socket socket, String host, int port, boolean autoClose)
      throws IOException {
    return new Wrapper((SSLSocket) inner.createSocket(socket, host, port, autoClose));
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
    throw new UnsupportedOperationException();
  }

  @Override
  public String[] getDefaultCipherSuites() {
    return inner.getDefaultCipherSuites();
  }

  @Override
  public String[] getSupportedCipherSuites() {
    return inner.getSupportedCipherSuites();
  }

  @SuppressWarnings("UnsynchronizedOverridesSynchronized")
  private static final class Wrapper extends SSLSocket {
    private final SSLSocket inner;
    private boolean shaken;

    Wrapper(SSLSocket inner) {
      this.inner = inner;
    }

    @Override
    public void startHandshake() throws IOException {
      inner.startHandshake();
      shaken = true;
    }

    @Override
    public String getApplicationProtocol() {
      if (!shaken) {
        throw new IllegalStateException("no handshake yet");
      }
      return inner.getApplicationProtocol();
    }

    @Override
    public String[] getSupportedCipherSuites() {
      return inner.getSupportedCipherSuites();
    }

    @Override
    public String[] getSupportedProtocols() {
      return inner.getSupportedProtocols();
    }

    @Override
    public SSLSession getSession() {
      return inner.getSession();
    }

    @Override
    public String[] getEnabledCipherSuites() {
      return inner.getEnabledCipherSuites();
    }

    @Override
    public void setEnabledCipherSuites(String[] value) {
      inner.setEnabledCipherSuites(value);
    }

    @Override
    public String[] getEnabledProtocols() {
      return inner.getEnabledProtocols();
    }

    @Override
    public void setEnabledProtocols(String[] value) {
      inner.setEnabledProtocols(value);
    }

    @Override
    public SSLParameters getSSLParameters() {
      return inner.getSSLParameters();
    }

    @Override
    public void setSSLParameters(SSLParameters value) {
      inner.setSSLParameters(value);
    }

    @Override
    public boolean getUseClientMode() {
      return inner.getUseClientMode();
    }

    @Override
    public void setUseClientMode(boolean value) {
      inner.setUseClientMode(value);
    }

    @Override
    public boolean getNeedClientAuth() {
      return inner.getNeedClientAuth();
    }

    @Override
    public void setNeedClientAuth(boolean value) {
      inner.setNeedClientAuth(value);
    }

    @Override
    public boolean getWantClientAuth() {
      return inner.getWantClientAuth();
    }

    @Override
    public void setWantClientAuth(boolean value) {
      inner.setWantClientAuth(value);
    }

    @Override
    public boolean getEnableSessionCreation() {
      return inner.getEnableSessionCreation();
    }

    @Override
    public void setEnableSessionCreation(boolean value) {
      inner.setEnableSessionCreation(value);
    }

    @Override
    public void addHandshakeCompletedListener(HandshakeCompletedListener listener) {
      inner.addHandshakeCompletedListener(listener);
    }

    @Override
    public void removeHandshakeCompletedListener(HandshakeCompletedListener listener) {
      inner.removeHandshakeCompletedListener(listener);
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return inner.getInputStream();
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
      return inner.getOutputStream();
    }

    @Override
    public void close() throws IOException {
      inner.close();
    }
  }
}
