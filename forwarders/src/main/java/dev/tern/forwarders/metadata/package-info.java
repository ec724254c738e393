/** Describes Java classes to the Kotlin compiler, as if they had been written in Kotlin. */
@NullMarked
package dev.tern.forwarders.metadata;

import org.jspecify.annotations.NullMarked;
