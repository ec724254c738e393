/** Finds the uses of OkHttp and Okio in compiled libraries, and whether a set of jars has them. */
@NullMarked
package dev.tern.swap.link;

import org.jspecify.annotations.NullMarked;
