/** TLS set-up: trust, handshakes, host names, pins and fallback. */
@NullMarked
package dev.tern.internal.tls;

import org.jspecify.annotations.NullMarked;
