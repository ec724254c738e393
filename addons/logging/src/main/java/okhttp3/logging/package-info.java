/** Logs of requests, responses and call events. */
@NullMarked
package okhttp3.logging;

import org.jspecify.annotations.NullMarked;
