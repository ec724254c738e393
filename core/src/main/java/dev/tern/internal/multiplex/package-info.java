/**
 * The client's HTTP/2 transport: many calls on one link, with one thread that reads and one that
 * writes.
 */
@NullMarked
package dev.tern.internal.multiplex;

import org.jspecify.annotations.NullMarked;
