/** A call from start to end: queueing, interceptors, follow-ups, resending and the exchange. */
@NullMarked
package dev.tern.internal.call;

import org.jspecify.annotations.NullMarked;
