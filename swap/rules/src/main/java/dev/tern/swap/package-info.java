/** What the Maven extension and the Gradle plugin share: what to swap, and for which jars. */
@NullMarked
package dev.tern.swap;

import org.jspecify.annotations.NullMarked;
