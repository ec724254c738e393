/** Sockets, buffers, deadlines and the threads that serve them. */
@NullMarked
package dev.tern.internal.io;

import org.jspecify.annotations.NullMarked;
