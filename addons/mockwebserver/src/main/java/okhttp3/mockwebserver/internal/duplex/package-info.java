/** Duplex bodies, under the names that OkHttp 3.14 and 4 give them. */
@NullMarked
package okhttp3.mockwebserver.internal.duplex;

import org.jspecify.annotations.NullMarked;
