/** An adapter for code that calls into OkHttp. New code should use {@link okhttp3.sse}. */
@NullMarked
package okhttp3.sse.internal;

import org.jspecify.annotations.NullMarked;
