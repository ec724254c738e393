/** Reads event streams. */
@NullMarked
package dev.tern.internal.sse;

import org.jspecify.annotations.NullMarked;
