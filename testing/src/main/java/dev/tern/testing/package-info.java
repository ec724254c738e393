/** Servers and fixtures that the tests of several modules share. */
@NullMarked
package dev.tern.testing;

import org.jspecify.annotations.NullMarked;
