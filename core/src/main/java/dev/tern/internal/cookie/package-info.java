/** Cookies: the Set-Cookie grammar, the storage model and the cookie file. */
@NullMarked
package dev.tern.internal.cookie;

import org.jspecify.annotations.NullMarked;
