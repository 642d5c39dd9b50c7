package dev.suffixd.bench.peers;

import dev.suffixd.bench.harness.Command;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** MUMmer's command, and its output in a form that can be compared. */
public final class Mummer {
  private Mummer() {}

  /** Takes a kind of match such as {@code -mum}. */
  public static Command command(String kind, Path reference, Path query) {
    return new Command(
        List.of(
            "mummer",
            kind,
            "-b",
            "-c",
            "-F",
            "-L",
            "-l",
            "20",
            reference.toString(),
            query.toString()),
        0);
  }

  /** Returns each line after its heading, sorted, and without the padding. */
  public static List<String> matches(String output) {
    List<String> lines = new ArrayList<>();
    String heading = "";
    for (String line : output.lines().toList()) {
      heading = line.startsWith(">") ? line : heading;
      lines.add((heading + line).replaceAll("\\s+", " "));
    }
    return lines.stream().sorted().toList();
  }
}
