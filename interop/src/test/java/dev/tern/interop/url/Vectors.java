package dev.tern.interop.url;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Reads the public test cases that come as a JSON array. */
final class Vectors {
  private Vectors() {}

  /** Returns the cases of a file, without the comments among them. */
  static List<JsonObject> read(String name) throws IOException {
    String json = Files.readString(Prerequisites.shared("vectors/" + name));
    return JsonParser.parseString(json).getAsJsonArray().asList().stream()
        .filter(JsonElement::isJsonObject)
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  /** Returns a field's text, or null if it is null or absent. */
  static String text(JsonObject vector, String field) {
    JsonElement value = vector.get(field);
    return value == null || value.isJsonNull() ? null : value.getAsString();
  }
}
