package dev.suffixd.cli.input.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The notes for the user. Files with the same outcome share one sentence. */
public final class Notes {
  /** Starts the sentences that say in which format files are read. */
  public static final String READING = "Reading";

  private static final int EXAMPLES = 3;

  private final Map<Outcome, Tally> tallies = new LinkedHashMap<>();
  private final List<String> advice = new ArrayList<>();

  private record Outcome(String sentence, String noun) {}

  private static final class Tally {
    long count;
    final List<String> examples = new ArrayList<>();
  }

  /** Counts a file under a sentence, whose {@code %s} becomes a number and the noun. */
  public void count(String sentence, String noun, String example) {
    Tally tally = tallies.computeIfAbsent(new Outcome(sentence, noun), _ -> new Tally());
    if (tally.count++ < EXAMPLES) {
      tally.examples.add(example);
    }
  }

  public void add(String sentence) {
    advice.add(sentence);
  }

  /** Returns what is read, then what is left out, then the rest. */
  public List<String> sentences() {
    List<String> reading = new ArrayList<>();
    List<String> others = new ArrayList<>();
    tallies.forEach((fate, tally) -> {
      String amount =
          String.format(
              Locale.ROOT, "%,d %s%s", tally.count, fate.noun(), tally.count == 1 ? "" : "s");
      String examples = String.join(", ", tally.examples) + (tally.count > EXAMPLES ? ", ..." : "");
      String sentence = fate.sentence().replace("%s", amount) + ": " + examples;
      (sentence.startsWith(READING) ? reading : others).add(sentence);
    });
    reading.addAll(others);
    reading.addAll(advice);
    return reading.stream().map(Names::oneLine).toList();
  }
}
