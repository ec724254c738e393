/** The grammars of header fields. */
@NullMarked
package dev.tern.internal.text;

import org.jspecify.annotations.NullMarked;
