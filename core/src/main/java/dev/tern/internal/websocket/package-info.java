/** WebSocket connections: the handshake, the send queue, pings and closing. */
@NullMarked
package dev.tern.internal.websocket;

import org.jspecify.annotations.NullMarked;
