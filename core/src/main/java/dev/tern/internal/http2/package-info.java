/** HTTP/2 (RFC 9113) as bytes to events and back, for either end of a connection. */
@NullMarked
package dev.tern.internal.http2;

import org.jspecify.annotations.NullMarked;
