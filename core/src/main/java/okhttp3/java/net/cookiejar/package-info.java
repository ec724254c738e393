/** A cookie jar over the JDK's cookie handlers. */
@NullMarked
package okhttp3.java.net.cookiejar;

import org.jspecify.annotations.NullMarked;
