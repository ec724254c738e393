/** The one class of OkHttp's internals that published libraries link to. Not API. */
@NullMarked
package okhttp3.internal.http;

import org.jspecify.annotations.NullMarked;
