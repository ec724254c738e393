/** Reads certificates and keys from files. */
@NullMarked
package dev.tern.tls;

import org.jspecify.annotations.NullMarked;
