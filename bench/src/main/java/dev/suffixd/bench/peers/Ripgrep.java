package dev.suffixd.bench.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.bench.harness.Command;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs ripgrep on the files that {@code add} takes from a folder, and on their bytes as they are.
 */
public record Ripgrep(Path linux, Path root) {
  private static final int NO_MATCH = 1;

  /** Formats a match in the form in which the two sides are compared. */
  public static String hit(String file, long line, long offset, long length) {
    return "%s:%d at %d+%d".formatted(file, line, offset, length);
  }

  public long files() throws IOException {
    return command(List.of("--files", root.toString())).output().lines().count();
  }

  public List<String> hits(GrepQuery query) throws IOException {
    return search(query, "--only-matching", "--byte-offset", "--null")
        .output()
        .lines()
        .map(Ripgrep::parse)
        .toList();
  }

  /** Returns the command that prints the matching lines and their numbers. */
  public Command lines(GrepQuery query) {
    return search(query);
  }

  private static String parse(String line) {
    int end = line.indexOf('\0');
    String[] fields = line.substring(end + 1).split(":", 3);
    return hit(
        line.substring(0, end),
        Long.parseLong(fields[0]),
        Long.parseLong(fields[1]),
        fields[2].getBytes(UTF_8).length);
  }

  private Command search(GrepQuery query, String... output) {
    List<String> words = new ArrayList<>(List.of(output));
    words.add("-n" + query.flags());
    if (!query.glob().isEmpty()) {
      words.add("--glob=" + query.glob());
    }
    Path folder = query.folder().isEmpty() ? root : linux.resolve(query.folder());
    words.addAll(List.of("--", query.pattern(), folder.toString()));
    return command(words);
  }

  private static Command command(List<String> arguments) {
    List<String> words =
        new ArrayList<>(List.of("rg", "--no-config", "-uuu", "-a", "-E", "none", "--crlf"));
    words.add("--threads=" + Runtime.getRuntime().availableProcessors());
    words.addAll(arguments);
    return new Command(words, NO_MATCH);
  }
}
