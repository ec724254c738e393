package okhttp3.internal.connection;

import okhttp3.Connection;
import okhttp3.Route;

/** Every {@link Connection} of Tern's is one. Libraries cast to it to retire a connection. */
public abstract class RealConnection implements Connection {
  protected RealConnection() {}

  /** Lets the calls on this connection finish, and gives it to no other. */
  public abstract void noNewExchanges();

  public final void noNewExchanges$okhttp() {
    noNewExchanges();
  }

  public abstract boolean getNoNewExchanges();

  /** A connection that has been retired stays so. */
  public final void setNoNewExchanges(boolean noNewExchanges) {
    if (noNewExchanges) {
      noNewExchanges();
    }
  }

  public abstract boolean isMultiplexed();

  public final boolean isMultiplexed$okhttp() {
    return isMultiplexed();
  }

  public final Route getRoute() {
    return route();
  }

  /** Closes the socket at once, which fails the calls on it. */
  public abstract void cancel();
}
