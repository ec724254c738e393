/** Measures how the cache's costs depend on its number of entries. */
@NullMarked
package dev.tern.benchmarks.cache;

import org.jspecify.annotations.NullMarked;
