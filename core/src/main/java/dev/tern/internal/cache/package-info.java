/** A private HTTP cache after RFC 9111, on top of a store. */
@NullMarked
package dev.tern.internal.cache;

import org.jspecify.annotations.NullMarked;
