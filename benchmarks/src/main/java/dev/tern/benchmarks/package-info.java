/** Runs each client on each workload, and reports. */
@NullMarked
package dev.tern.benchmarks;

import org.jspecify.annotations.NullMarked;
