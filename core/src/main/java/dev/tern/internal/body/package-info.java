/** The request and response bodies that the API's factory methods make. */
@NullMarked
package dev.tern.internal.body;

import org.jspecify.annotations.NullMarked;
