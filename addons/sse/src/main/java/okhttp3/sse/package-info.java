/** Server-sent events. */
@NullMarked
package okhttp3.sse;

import org.jspecify.annotations.NullMarked;
