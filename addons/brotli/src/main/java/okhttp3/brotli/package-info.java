/** Brotli response bodies. */
@NullMarked
package okhttp3.brotli;

import org.jspecify.annotations.NullMarked;
