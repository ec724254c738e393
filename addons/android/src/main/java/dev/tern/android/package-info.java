/** Tern's additions for Android. */
@NullMarked
package dev.tern.android;

import org.jspecify.annotations.NullMarked;
