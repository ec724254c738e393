/** The clients under test, each in a fair configuration. */
@NullMarked
package dev.tern.benchmarks.clients;

import org.jspecify.annotations.NullMarked;
