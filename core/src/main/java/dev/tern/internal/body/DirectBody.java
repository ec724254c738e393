package dev.tern.internal.body;

import java.io.IOException;
import java.io.OutputStream;

/** A request body that can go to the wire without passing through Okio's segments. */
public interface DirectBody {
  void writeDirectly(OutputStream wire) throws IOException;
}
