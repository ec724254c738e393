/** Records a client's calls, and shows them in a local page. */
@NullMarked
package dev.tern.inspector;

import org.jspecify.annotations.NullMarked;
