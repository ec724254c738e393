package dev.tern.internal.transport;

import okhttp3.Headers;
import okhttp3.Protocol;

/**
 * The start of a final response.
 *
 * @param bodyLength the bytes that follow: 0 if the method or status allows none, -1 if unknown
 */
public record Head(Protocol protocol, int code, String message, Headers headers, long bodyLength) {}
