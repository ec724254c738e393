/** The part of OkHttp's API that only Android has. */
@NullMarked
package okhttp3.android;

import org.jspecify.annotations.NullMarked;
