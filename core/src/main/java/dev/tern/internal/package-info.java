/** The engine. Nothing in or below this package is API. */
@NullMarked
package dev.tern.internal;

import org.jspecify.annotations.NullMarked;
