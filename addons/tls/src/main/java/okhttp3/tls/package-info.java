/** Certificates and keys, and the socket factories that use them. */
@NullMarked
package okhttp3.tls;

import org.jspecify.annotations.NullMarked;
