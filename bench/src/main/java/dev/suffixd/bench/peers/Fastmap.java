package dev.suffixd.bench.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Puts the outputs of {@code bwa fastmap} and of {@code match} in one form: a sorted line for each
 * match, with its read, interval and count, and its occurrences if they are few.
 */
public final class Fastmap {
  /** bwa lists no occurrence of a match that has more. */
  public static final int MOST_OCCURRENCES = 20;

  private record Interval(int start, int end) {
    boolean liesIn(Interval other) {
      return !equals(other) && other.start <= start && end <= other.end;
    }
  }

  private static final class Found {
    final Map<String, Long> counts = new TreeMap<>();
    final List<String> places = new ArrayList<>();
  }

  private Fastmap() {}

  public static List<String> ofBwa(Path output) throws IOException {
    List<String> lines = new ArrayList<>();
    String read = "";
    for (String line : Files.readAllLines(output)) {
      List<String> cells = List.of(line.split("\t", -1));
      if (line.startsWith("SQ")) {
        read = cells.get(1);
      } else if (line.startsWith("EM")) {
        Interval interval =
            new Interval(Integer.parseInt(cells.get(1)), Integer.parseInt(cells.get(2)));
        lines.add(
            line(read, interval, Long.parseLong(cells.get(3)), cells.subList(4, cells.size())));
      }
    }
    return lines.stream().sorted().toList();
  }

  /** bwa takes both strands as one text, so it leaves out a span inside one of the other strand. */
  public static List<String> ofSuffixd(Path output) throws IOException {
    Map<String, Map<Interval, Found>> reads = new HashMap<>();
    for (String line : Files.readAllLines(output).stream().skip(1).toList()) {
      String[] cells = line.split("\t", -1);
      Interval interval = new Interval(Integer.parseInt(cells[1]), Integer.parseInt(cells[2]));
      Found found =
          reads
              .computeIfAbsent(cells[0], _ -> new HashMap<>())
              .computeIfAbsent(interval, _ -> new Found());
      found.counts.put(cells[3], Long.valueOf(cells[4]));
      found.places.add(cells[5] + ":" + cells[3] + (Long.parseLong(cells[6]) + 1));
    }
    List<String> lines = new ArrayList<>();
    reads.forEach((read, spans) ->
        spans.forEach((interval, found) -> {
          if (spans.keySet().stream().noneMatch(interval::liesIn)) {
            long count = found.counts.values().stream().mapToLong(Long::longValue).sum();
            lines.add(line(read, interval, count, found.places));
          }
        }));
    return lines.stream().sorted().toList();
  }

  private static String line(String read, Interval interval, long count, List<String> places) {
    List<String> shown = count > MOST_OCCURRENCES ? List.of() : places.stream().sorted().toList();
    return read + " " + interval.start() + " " + interval.end() + " " + count + " " + shown;
  }
}
