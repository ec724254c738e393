package dev.tern.internal.body;

import okhttp3.RequestBody;

/** A request body that writes the very bytes of another, so a copy of them can stand for either. */
public interface TransparentBody {
  RequestBody inner();
}
