/** JMH benchmarks of the parsers and HPACK. */
@NullMarked
package dev.tern.benchmarks.parsers;

import org.jspecify.annotations.NullMarked;
