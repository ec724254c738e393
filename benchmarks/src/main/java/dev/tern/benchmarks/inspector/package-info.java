/** What the inspector adds to a call. */
@NullMarked
package dev.tern.benchmarks.inspector;

import org.jspecify.annotations.NullMarked;
