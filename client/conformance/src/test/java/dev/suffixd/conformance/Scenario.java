package dev.suffixd.conformance;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.suffixd.testing.SlowSuite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Steps that run in order, on an index of their own. */
record Scenario(String name, String index, List<Step> steps) {
  /** An operation and its expected answer, both still in shorthand. */
  record Step(JsonObject operation, JsonObject expected, Fault fault) {
    private static Step of(JsonObject json) {
      Fault fault =
          json.has("fault")
              ? Fault.valueOf(json.get("fault").getAsString().toUpperCase(Locale.ROOT))
              : Fault.NONE;
      return new Step(json.getAsJsonObject("do"), json.getAsJsonObject("expect"), fault);
    }

    String op() {
      return operation.get("op").getAsString();
    }
  }

  /** Reads every file of scenarios. */
  static List<Scenario> all() throws IOException {
    return read(_ -> true);
  }

  /** Reads all in the slow suite, and otherwise all but the large ones. */
  static List<Scenario> toPlay() throws IOException {
    return read(file -> SlowSuite.isRunning() || !file.endsWith("large.json"));
  }

  private static List<Scenario> read(Predicate<Path> wanted) throws IOException {
    Path folder =
        Path.of(
            System.getProperty(
                "conformance.scenarios", Checkout.ROOT + "/client/conformance/scenarios"));
    List<Scenario> all = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(wanted).sorted().toList()) {
        for (JsonElement scenario :
            JsonParser.parseString(Files.readString(file)).getAsJsonArray()) {
          all.add(of(scenario.getAsJsonObject()));
        }
      }
    }
    return all;
  }

  private static Scenario of(JsonObject json) {
    List<Step> steps =
        json.getAsJsonArray("steps").asList().stream()
            .map(step -> Step.of(step.getAsJsonObject()))
            .toList();
    return new Scenario(json.get("name").getAsString(), json.get("index").getAsString(), steps);
  }
}
