/** HPACK header compression (RFC 7541), for either end of a connection. */
@NullMarked
package dev.tern.internal.hpack;

import org.jspecify.annotations.NullMarked;
