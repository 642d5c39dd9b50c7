package dev.suffixd.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares an answer with what a scenario expects of it. */
final class Expectation {
  private static final int SHOWN_CHARACTERS = 600;

  private Expectation() {}

  /** Describes the first difference, if there is one. */
  static Optional<String> difference(JsonObject expected, JsonObject answer) {
    return answer.has("error") && !expected.has("error")
        ? differ("answer", expected, answer)
        : compare("answer", expected, answer);
  }

  private static Optional<String> compare(String path, JsonElement expected, JsonElement actual) {
    if (expected instanceof JsonArray list) {
      return compareLists(path, list, actual);
    }
    if (isBytes(expected)) {
      boolean same =
          Arrays.equals(
              bytes(expected),
              actual.isJsonNull() ? new byte[0] : isBytes(actual) ? bytes(actual) : null);
      return same ? Optional.empty() : differ(path, expected, actual);
    }
    if (expected instanceof JsonObject object) {
      return compareObjects(path, object, actual);
    }
    boolean isDefault =
        expected.equals(new JsonPrimitive(0)) || expected.equals(new JsonPrimitive(false));
    return (actual.isJsonNull() ? isDefault : expected.equals(actual))
        ? Optional.empty()
        : differ(path, expected, actual);
  }

  private static Optional<String> compareLists(
      String path, JsonArray expected, JsonElement actual) {
    List<JsonElement> items = items(actual);
    if (items.size() != expected.size()) {
      return differ(
          path + " (" + items.size() + " items for " + expected.size() + ")", expected, actual);
    }
    return first(
        IntStream.range(0, items.size())
            .mapToObj(i -> compare(path + "[" + i + "]", expected.get(i), items.get(i))));
  }

  private static Optional<String> compareObjects(
      String path, JsonObject expected, JsonElement actual) {
    if (expected.has("$count")) {
      return compare(path, tallyOf(expected), tally(expected, items(actual)));
    }
    boolean holds;
    if (expected.has("$at_least")) {
      holds =
          actual.isJsonPrimitive() && actual.getAsLong() >= expected.get("$at_least").getAsLong();
    } else if (expected.has("$includes")) {
      holds = includes(items(actual), expected.getAsJsonArray("$includes"));
    } else if (expected.has("$unordered")) {
      JsonArray wanted = expected.getAsJsonArray("$unordered");
      holds = wanted.size() == items(actual).size() && includes(items(actual), wanted);
    } else if (actual.isJsonObject()) {
      return first(
          expected.keySet().stream()
              .map(name -> compare(path + "." + name, expected.get(name), field(actual, name))));
    } else {
      holds = false;
    }
    return holds ? Optional.empty() : differ(path, expected, actual);
  }

  private static JsonObject tallyOf(JsonObject expected) {
    JsonObject tally =
        expected.has("$sums") ? expected.getAsJsonObject("$sums").deepCopy() : new JsonObject();
    tally.add("length()", expected.get("$count"));
    return tally;
  }

  private static JsonObject tally(JsonObject expected, List<JsonElement> items) {
    JsonObject tally = new JsonObject();
    tally.addProperty("length()", items.size());
    if (expected.has("$sums")) {
      for (String name : expected.getAsJsonObject("$sums").keySet()) {
        tally.addProperty(
            name,
            items.stream()
                .map(item -> field(item, name))
                .filter(value -> !value.isJsonNull())
                .mapToLong(JsonElement::getAsLong)
                .sum());
      }
    }
    return tally;
  }

  /** Returns whether each wanted item is matched by one of its own. */
  private static boolean includes(List<JsonElement> items, JsonArray wanted) {
    List<JsonElement> left = new ArrayList<>(items);
    for (JsonElement item : wanted) {
      Optional<JsonElement> match =
          left.stream().filter(other -> compare("", item, other).isEmpty()).findFirst();
      if (match.isEmpty()) {
        return false;
      }
      left.remove(match.get());
    }
    return true;
  }

  private static List<JsonElement> items(JsonElement list) {
    return list.isJsonNull() ? List.of() : list.getAsJsonArray().asList();
  }

  private static JsonElement field(JsonElement object, String name) {
    return object.getAsJsonObject().asMap().getOrDefault(name, JsonNull.INSTANCE);
  }

  private static boolean isBytes(JsonElement json) {
    return (json instanceof JsonPrimitive value && value.isString())
        || (json instanceof JsonObject object && object.has("hex"));
  }

  private static byte[] bytes(JsonElement json) {
    return json.isJsonObject()
        ? HexFormat.of().parseHex(field(json, "hex").getAsString())
        : json.getAsString().getBytes(UTF_8);
  }

  private static Optional<String> first(Stream<Optional<String>> differences) {
    return differences.flatMap(Optional::stream).findFirst();
  }

  private static Optional<String> differ(String path, JsonElement expected, JsonElement actual) {
    return Optional.of(path + " should be " + shown(expected) + " but is " + shown(actual));
  }

  /** Returns the start of a value's JSON. */
  static String shown(JsonElement json) {
    String text = json.toString();
    return text.length() <= SHOWN_CHARACTERS ? text : text.substring(0, SHOWN_CHARACTERS) + "…";
  }
}
