/** Recording, redaction, the export formats and the page's server. Not API. */
@NullMarked
package dev.tern.inspector.internal;

import org.jspecify.annotations.NullMarked;
