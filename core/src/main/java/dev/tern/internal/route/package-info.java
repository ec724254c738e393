/** Finding a way to a server: proxies, names, dialling, tunnels and TLS set-up. */
@NullMarked
package dev.tern.internal.route;

import org.jspecify.annotations.NullMarked;
