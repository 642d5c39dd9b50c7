package dev.suffixd.bench.subjects;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One stream of occurrences that an SDK read to its end: a line that {@code dev stream} prints. */
public record StreamPass(long occurrences, long sumOfStarts, double seconds, long peakBytes) {
  public static StreamPass parse(String line) {
    return new StreamPass(
        field(line, "occurrences").longValueExact(),
        field(line, "sum_of_starts").longValueExact(),
        field(line, "seconds").doubleValue(),
        field(line, "peak_rss_bytes").longValueExact());
  }

  private static BigDecimal field(String line, String name) {
    Matcher number = Pattern.compile('"' + name + "\": *([^,}]+)").matcher(line);
    if (!number.find()) {
      throw new IllegalArgumentException("there is no " + name + " in " + line);
    }
    return new BigDecimal(number.group(1));
  }

  String json() {
    return "{\"occurrences\": %s, \"sum_of_starts\": %s, \"seconds\": %s, \"peak_rss_bytes\": %s}"
        .formatted(occurrences, sumOfStarts, seconds, peakBytes);
  }
}
