/** PEM, DER and trust managers. Not part of the API. */
@NullMarked
package dev.tern.tls.internal;

import org.jspecify.annotations.NullMarked;
