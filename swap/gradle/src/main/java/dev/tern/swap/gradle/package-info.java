/** The Gradle plugin {@code dev.tern}. Only the name of {@code TernPlugin} is an API. */
@NullMarked
package dev.tern.swap.gradle;

import org.jspecify.annotations.NullMarked;
