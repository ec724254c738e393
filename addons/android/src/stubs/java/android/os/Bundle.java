package android.os;

import org.jspecify.annotations.NullMarked;

@NullMarked
public final class Bundle {}
