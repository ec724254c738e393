/** The command line. Nothing here is an API. */
@NullMarked
package dev.tern.cli;

import org.jspecify.annotations.NullMarked;
