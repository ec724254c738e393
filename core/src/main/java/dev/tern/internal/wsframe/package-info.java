/** The WebSocket wire format (RFC 6455, RFC 7692) for either end of a connection. */
@NullMarked
package dev.tern.internal.wsframe;

import org.jspecify.annotations.NullMarked;
