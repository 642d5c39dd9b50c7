package dev.suffixd.cli.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The broken records that were passed over. */
final class Skips {
  private static final int REASONS = 5;

  private final List<String> reasons = new ArrayList<>();
  private final Set<String> sources = new HashSet<>();
  private long count;

  void add(String source, String reason) {
    sources.add(source);
    if (count++ < REASONS) {
      reasons.add(Names.oneLine(reason));
    }
  }

  long count() {
    return count;
  }

  List<String> reasons() {
    return List.copyOf(reasons);
  }

  Set<String> sources() {
    return Set.copyOf(sources);
  }
}
