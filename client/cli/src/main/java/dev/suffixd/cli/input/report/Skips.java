package dev.suffixd.cli.input.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The broken records that were skipped. */
public final class Skips {
  private static final int REASONS = 5;

  private final List<String> reasons = new ArrayList<>();
  private final Set<String> sources = new HashSet<>();
  private long count;

  public void add(String source, String reason) {
    sources.add(source);
    if (count++ < REASONS) {
      reasons.add(Names.oneLine(reason));
    }
  }

  public long count() {
    return count;
  }

  public List<String> reasons() {
    return List.copyOf(reasons);
  }

  public Set<String> sources() {
    return Set.copyOf(sources);
  }
}
