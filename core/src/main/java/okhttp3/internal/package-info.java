/**
 * The members of OkHttp's internals that libraries and applications call, under the names that
 * OkHttp 3.14.9, 4.12.0 and 5.5.1 give them. This package and those below it are thin adapters over
 * the engine. New code should use the public API.
 */
@NullMarked
package okhttp3.internal;

import org.jspecify.annotations.NullMarked;
