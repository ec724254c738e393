/** Zstandard response bodies. */
@NullMarked
package okhttp3.zstd;

import org.jspecify.annotations.NullMarked;
