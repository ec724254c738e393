/** Server-sent events that reconnect. */
@NullMarked
package dev.tern.sse;

import org.jspecify.annotations.NullMarked;
