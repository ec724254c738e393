/** The seam to features that only some platforms have. */
@NullMarked
package dev.tern.internal.platform;

import org.jspecify.annotations.NullMarked;
