/** A scriptable HTTP server for tests, with immutable responses. */
@NullMarked
package mockwebserver3;

import org.jspecify.annotations.NullMarked;
