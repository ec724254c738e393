/** What a call needs of a protocol, and HTTP/1.1's way of supplying it. */
@NullMarked
package dev.tern.internal.transport;

import org.jspecify.annotations.NullMarked;
