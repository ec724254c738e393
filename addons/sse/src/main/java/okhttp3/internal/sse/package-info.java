/** An adapter for code that calls into OkHttp. New code should use {@link okhttp3.sse}. */
@NullMarked
package okhttp3.internal.sse;

import org.jspecify.annotations.NullMarked;
