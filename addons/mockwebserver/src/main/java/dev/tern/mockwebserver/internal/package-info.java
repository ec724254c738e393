/** The server behind both mock APIs. Not part of the public API. */
@NullMarked
package dev.tern.mockwebserver.internal;

import org.jspecify.annotations.NullMarked;
