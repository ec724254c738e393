/** The grammar of URLs and host names. */
@NullMarked
package dev.tern.internal.url;

import org.jspecify.annotations.NullMarked;
