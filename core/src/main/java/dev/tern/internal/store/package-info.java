/** Keeps opaque entries within a size limit, on disk or in memory. */
@NullMarked
package dev.tern.internal.store;

import org.jspecify.annotations.NullMarked;
