package dev.suffixd.bench.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.bench.harness.Timed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs ripgrep on the files that {@code add} takes from a folder, and on their bytes as they are.
 */
public record Ripgrep(Path linux, Path root, Path patternFile) {
  private static final int NO_MATCH = 1;

  /** Formats a match in the form in which the two sides are compared. */
  public static String hit(String file, long line, long offset, long length) {
    return "%s:%d at %d+%d".formatted(file, line, offset, length);
  }

  public long files() throws IOException {
    return run(List.of("--files", root.toString())).answer().lines().count();
  }

  public List<String> hits(GrepQuery query) throws IOException {
    return search(query, "--only-matching", "--byte-offset", "--null")
        .answer()
        .lines()
        .map(Ripgrep::parse)
        .toList();
  }

  /** Returns the time that it takes to print the matching lines and their numbers. */
  public double millis(GrepQuery query) throws IOException {
    return search(query).millis();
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

  private Timed<String> search(GrepQuery query, String... output) throws IOException {
    List<String> words = new ArrayList<>(List.of(output));
    words.add("-n" + query.flags());
    if (!query.glob().isEmpty()) {
      words.add("--glob=" + query.glob());
    }
    // In a file, since Java writes arguments in the locale's encoding, which may be ASCII.
    words.add("--file=" + Files.writeString(patternFile, query.pattern()));
    words.add((query.folder().isEmpty() ? root : linux.resolve(query.folder())).toString());
    return run(words);
  }

  private static Timed<String> run(List<String> words) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("rg", "--no-config", "-uuu", "-a", "-E", "none", "--crlf"));
    command.add("--threads=" + Runtime.getRuntime().availableProcessors());
    command.addAll(words);
    return Timed.program(command, NO_MATCH);
  }
}
