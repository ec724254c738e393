package android.net;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.NullMarked;

@NullMarked
public class Network {
  public native InetAddress[] getAllByName(String host) throws UnknownHostException;
}
