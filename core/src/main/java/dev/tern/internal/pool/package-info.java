/** Which connection carries an exchange. */
@NullMarked
package dev.tern.internal.pool;

import org.jspecify.annotations.NullMarked;
