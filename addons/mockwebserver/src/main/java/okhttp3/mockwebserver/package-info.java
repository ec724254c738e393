/** The older API of the mock server, with mutable responses. */
@NullMarked
package okhttp3.mockwebserver;

import org.jspecify.annotations.NullMarked;
