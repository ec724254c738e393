package okhttp3.internal.duplex;

import okhttp3.mockwebserver.MockResponse;
import okhttp3.mockwebserver.internal.duplex.DuplexResponseBody;

/** Sets a duplex body for code that was written when the response's own method was not public. */
public abstract class MwsDuplexAccess {
  @SuppressWarnings("ClassInitializationDeadlock") // Nothing else can name the subclass.
  public static MwsDuplexAccess instance =
      new MwsDuplexAccess() {
        @Override
        public void setBody(MockResponse mockResponse, DuplexResponseBody duplexResponseBody) {
          mockResponse.setBody(duplexResponseBody);
        }
      };

  public MwsDuplexAccess() {}

  public abstract void setBody(MockResponse mockResponse, DuplexResponseBody duplexResponseBody);
}
