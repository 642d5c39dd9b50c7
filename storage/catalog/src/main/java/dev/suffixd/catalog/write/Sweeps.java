package dev.suffixd.catalog.write;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Sweep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A write's sweeps, ready to be asked about documents. */
final class Sweeps {
  private static final long MAX_BYTES = 64 << 20;
  private static final int BYTES_AROUND_TEXT = 64;

  private final Map<String, List<Sweep>> bySource = new HashMap<>();
  private long bytes;

  void add(Sweep sweep) {
    bytes +=
        Stream.concat(Stream.of(sweep.source(), sweep.name()), sweep.spared().stream())
            .mapToLong(text -> text.length() + (long) BYTES_AROUND_TEXT)
            .sum();
    if (bytes > MAX_BYTES) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the write's sweeps are past the limit of 64 MiB; sweep folders, not single files");
    }
    bySource.computeIfAbsent(sweep.source(), _ -> new ArrayList<>()).add(sweep);
  }

  boolean isEmpty() {
    return bySource.isEmpty();
  }

  boolean cover(String source, String name) {
    for (int end = source.length(); end > 0 && !isEmpty(); end--) {
      if (end == source.length() || (source.startsWith("/") && endsPart(source, end))) {
        for (Sweep sweep : bySource.getOrDefault(source.substring(0, end), List.of())) {
          if (!sweep.spared().contains(source) && isIn(name, sweep.name())) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static boolean isIn(String name, String folder) {
    return folder.equals(".")
        ? !name.startsWith("/") && !name.startsWith("../")
        : name.startsWith(folder) && endsPart(name, folder.length());
  }

  private static boolean endsPart(String path, int end) {
    return end == 0
        || end == path.length()
        || path.charAt(end) == '/'
        || path.charAt(end - 1) == '/';
  }
}
