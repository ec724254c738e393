/** Adapters for code that calls into OkHttp: see {@link okhttp3.internal}. */
@NullMarked
package okhttp3.internal.ws;

import org.jspecify.annotations.NullMarked;
