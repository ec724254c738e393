/** The way to a duplex body in OkHttp 3.14's mock server. */
@NullMarked
package okhttp3.internal.duplex;

import org.jspecify.annotations.NullMarked;
