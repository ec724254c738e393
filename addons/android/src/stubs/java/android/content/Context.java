package android.content;

import org.jspecify.annotations.NullMarked;

@NullMarked
public abstract class Context {}
