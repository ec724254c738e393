/** Chains of background and UI steps for the work around calls. Start at {@link WorkQueue}. */
@NullMarked
package dev.tern.dispatch;

import org.jspecify.annotations.NullMarked;
