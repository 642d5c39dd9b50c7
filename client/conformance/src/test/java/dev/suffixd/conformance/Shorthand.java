package dev.suffixd.conformance;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Expands the short forms of scenarios, which the README lists. */
final class Shorthand {
  private static final int DIGITS = 6;

  private Shorthand() {}

  /** Returns a new value with no short form, where each variable's name gives way to its value. */
  static JsonElement expand(JsonElement json, Map<String, JsonPrimitive> variables) {
    return switch (json) {
      case JsonArray array -> list(array.asList().stream().map(item -> expand(item, variables)));
      case JsonObject object -> expandObject(object, variables);
      case JsonPrimitive text when text.isString() -> expandText(text.getAsString(), variables);
      default -> json;
    };
  }

  private static JsonElement expandObject(JsonObject object, Map<String, JsonPrimitive> variables) {
    if (object.has("$repeat")) {
      return join(
          Collections.nCopies(
              object.get("times").getAsInt(), expand(object.get("$repeat"), variables)));
    }
    if (object.has("$concat")) {
      return join(expand(object.get("$concat"), variables).getAsJsonArray().asList());
    }
    if (object.has("$numbered")) {
      return list(
          IntStream.range(0, object.get("count").getAsInt())
              .mapToObj(n -> expand(object.get("$numbered"), Map.of("$n", new JsonPrimitive(n)))));
    }
    JsonObject expanded = new JsonObject();
    object.asMap().forEach((name, value) -> expanded.add(name, expand(value, variables)));
    return expanded;
  }

  private static JsonElement expandText(String text, Map<String, JsonPrimitive> variables) {
    if (variables.containsKey(text)) {
      return variables.get(text);
    }
    if (!variables.containsKey("$n")) {
      return new JsonPrimitive(text);
    }
    String number = variables.get("$n").getAsString();
    return new JsonPrimitive(text.replace("{n}", "0".repeat(DIGITS - number.length()) + number));
  }

  private static JsonElement join(List<JsonElement> parts) {
    return parts.getFirst().isJsonArray()
        ? list(parts.stream().flatMap(part -> part.getAsJsonArray().asList().stream()))
        : new JsonPrimitive(
            parts.stream().map(JsonElement::getAsString).collect(Collectors.joining()));
  }

  private static JsonArray list(Stream<JsonElement> items) {
    JsonArray array = new JsonArray();
    items.forEachOrdered(array::add);
    return array;
  }
}
