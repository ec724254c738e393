/** DNS over HTTPS (RFC 8484). */
@NullMarked
package okhttp3.dnsoverhttps;

import org.jspecify.annotations.NullMarked;
