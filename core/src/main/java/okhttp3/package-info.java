/** OkHttp's public API: values and configuration. Start at {@code OkHttpClient}. */
@NullMarked
package okhttp3;

import org.jspecify.annotations.NullMarked;
