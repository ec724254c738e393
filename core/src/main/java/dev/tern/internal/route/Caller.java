package dev.tern.internal.route;

import dev.tern.internal.io.Cancellation;
import okhttp3.Call;
import okhttp3.EventListener;

/** The call on whose behalf, and on whose thread, a connection is being made. */
public record Caller(
    Call call,
    EventListener events,
    Cancellation cancellation,
    int connectTimeoutMillis,
    int readTimeoutMillis,
    int writeTimeoutMillis,
    boolean mayRetry) {}
