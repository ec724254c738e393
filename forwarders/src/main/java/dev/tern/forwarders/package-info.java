/** The build step that adds the members that compiled Kotlin calls. */
@NullMarked
package dev.tern.forwarders;

import org.jspecify.annotations.NullMarked;
