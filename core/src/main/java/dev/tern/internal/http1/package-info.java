/** HTTP/1.1 (RFC 9112) from bytes to events, for either end of a connection. */
@NullMarked
package dev.tern.internal.http1;

import org.jspecify.annotations.NullMarked;
