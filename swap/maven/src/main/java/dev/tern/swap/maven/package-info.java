/** The Maven core extension. Its classes are not an API. */
@NullMarked
package dev.tern.swap.maven;

import org.jspecify.annotations.NullMarked;
