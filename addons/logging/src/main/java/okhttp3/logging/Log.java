package okhttp3.logging;

import okhttp3.Headers;
import okhttp3.logging.HttpLoggingInterceptor.Level;
import okhttp3.logging.HttpLoggingInterceptor.Logger;

/** Where one call's lines go, how many there are, and what they hide. */
record Log(Logger logger, Level level, Redaction redaction) {
  void line(String text) {
    logger.log(text);
  }

  void headers(Headers headers) {
    for (int i = 0; i < headers.size(); i++) {
      line(redaction.header(headers.name(i), headers.value(i)));
    }
  }
}
