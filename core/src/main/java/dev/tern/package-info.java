/** Tern's additions to OkHttp's API. */
@NullMarked
package dev.tern;

import org.jspecify.annotations.NullMarked;
