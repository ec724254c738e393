/** Remembers DNS answers. */
@NullMarked
package dev.tern.internal.dns;

import org.jspecify.annotations.NullMarked;
