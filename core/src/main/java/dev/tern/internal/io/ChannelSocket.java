package dev.tern.internal.io;

import dev.tern.internal.platform.NewerPlatform;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.SocketImpl;
import java.net.SocketOption;
import java.nio.channels.SocketChannel;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A blocking channel, TCP or Unix domain, as the {@link Socket} that TLS and the API need. Unlike a
 * plain socket it can be probed without waiting, and an interrupt ends its operations.
 */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // The channel does its own locking.
public final class ChannelSocket extends Socket {
  private final SocketChannel channel;

  /** Answers for options and addresses. A Unix domain channel has no such view. */
  private final Socket view;

  final ChannelStreams streams;
  private volatile boolean inputShutdown;
  private volatile boolean outputShutdown;
  private volatile boolean connected;

  private ChannelSocket(SocketChannel channel, @Nullable Socket tcp) throws SocketException {
    super((SocketImpl) null);
    this.channel = channel;
    this.view = tcp != null ? tcp : new Socket();
    this.streams = new ChannelStreams(channel, tcp);
  }

  public static ChannelSocket tcp() throws IOException {
    SocketChannel channel = SocketChannel.open();
    return new ChannelSocket(channel, channel.socket());
  }

  public static ChannelSocket unix(SocketChannel channel) throws IOException {
    return new ChannelSocket(channel, null);
  }

  @Override
  public void connect(SocketAddress endpoint) throws IOException {
    try {
      channel.connect(endpoint);
      connected = true;
    } catch (IOException e) {
      throw ChannelStreams.asSocketFailure(e);
    }
  }

  /** {@link Dial} times the connecting, and nobody else sees the socket before it is connected. */
  @Override
  public void connect(SocketAddress endpoint, int timeoutMillis) throws IOException {
    throw new SocketException("already connected");
  }

  @Override
  public void bind(@Nullable SocketAddress local) throws IOException {
    throw new SocketException("Already bound");
  }

  @Override
  public InputStream getInputStream() {
    return streams.input;
  }

  @Override
  public OutputStream getOutputStream() {
    return streams.output;
  }

  @Override
  public void shutdownInput() throws IOException {
    inputShutdown = true;
    try {
      channel.shutdownInput();
    } catch (IOException e) {
      throw ChannelStreams.asSocketFailure(e);
    }
  }

  @Override
  public void shutdownOutput() throws IOException {
    outputShutdown = true;
    try {
      channel.shutdownOutput();
    } catch (IOException e) {
      throw ChannelStreams.asSocketFailure(e);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
    view.close();
  }

  @Override
  public boolean isInputShutdown() {
    return inputShutdown;
  }

  @Override
  public boolean isOutputShutdown() {
    return outputShutdown;
  }

  @Override
  public boolean isConnected() {
    return connected;
  }

  @Override
  public boolean isBound() {
    return connected;
  }

  @Override
  public boolean isClosed() {
    return !channel.isOpen();
  }

  @Override
  public void setSoTimeout(int millis) {
    if (millis < 0) {
      throw new IllegalArgumentException("timeout can't be negative");
    }
    streams.timeoutMillis = millis;
  }

  @Override
  public int getSoTimeout() {
    return streams.timeoutMillis;
  }

  @Override
  public InetAddress getInetAddress() {
    return streams.isTcp() ? view.getInetAddress() : InetAddress.getLoopbackAddress();
  }

  @Override
  public InetAddress getLocalAddress() {
    return view.getLocalAddress();
  }

  @Override
  public int getPort() {
    return view.getPort();
  }

  @Override
  public int getLocalPort() {
    return view.getLocalPort();
  }

  @Override
  public SocketAddress getRemoteSocketAddress() {
    return new InetSocketAddress(getInetAddress(), getPort());
  }

  @Override
  public @Nullable SocketAddress getLocalSocketAddress() {
    return view.getLocalSocketAddress();
  }

  @Override
  public void setTcpNoDelay(boolean on) throws SocketException {
    view.setTcpNoDelay(on);
  }

  @Override
  public boolean getTcpNoDelay() throws SocketException {
    return view.getTcpNoDelay();
  }

  @Override
  public void setSoLinger(boolean on, int seconds) throws SocketException {
    view.setSoLinger(on, seconds);
  }

  @Override
  public int getSoLinger() throws SocketException {
    return view.getSoLinger();
  }

  @Override
  public void setKeepAlive(boolean on) throws SocketException {
    view.setKeepAlive(on);
  }

  @Override
  public boolean getKeepAlive() throws SocketException {
    return view.getKeepAlive();
  }

  @Override
  public void setSendBufferSize(int size) throws SocketException {
    view.setSendBufferSize(size);
  }

  @Override
  public int getSendBufferSize() throws SocketException {
    return view.getSendBufferSize();
  }

  @Override
  public void setReceiveBufferSize(int size) throws SocketException {
    view.setReceiveBufferSize(size);
  }

  @Override
  public int getReceiveBufferSize() throws SocketException {
    return view.getReceiveBufferSize();
  }

  @Override
  public void setTrafficClass(int trafficClass) throws SocketException {
    view.setTrafficClass(trafficClass);
  }

  @Override
  public int getTrafficClass() throws SocketException {
    return view.getTrafficClass();
  }

  @Override
  public void setReuseAddress(boolean on) throws SocketException {
    view.setReuseAddress(on);
  }

  @Override
  public boolean getReuseAddress() throws SocketException {
    return view.getReuseAddress();
  }

  @Override
  public void setOOBInline(boolean on) throws SocketException {
    view.setOOBInline(on);
  }

  @Override
  public boolean getOOBInline() throws SocketException {
    return view.getOOBInline();
  }

  @Override
  public void sendUrgentData(int data) throws IOException {
    view.sendUrgentData(data);
  }

  @Override
  @NewerPlatform
  public <T> Socket setOption(SocketOption<T> name, T value) throws IOException {
    try {
      channel.setOption(name, value);
      return this;
    } catch (IOException e) {
      throw ChannelStreams.asSocketFailure(e);
    }
  }

  @Override
  @NewerPlatform
  public <T> T getOption(SocketOption<T> name) throws IOException {
    try {
      return channel.getOption(name);
    } catch (IOException e) {
      throw ChannelStreams.asSocketFailure(e);
    }
  }

  @Override
  @NewerPlatform
  public Set<SocketOption<?>> supportedOptions() {
    return channel.supportedOptions();
  }

  @Override
  public String toString() {
    return streams.isTcp() ? view.toString() : channel.toString();
  }
}
