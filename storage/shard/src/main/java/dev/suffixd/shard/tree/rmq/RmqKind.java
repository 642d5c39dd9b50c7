package dev.suffixd.shard.tree.rmq;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.codec.TreeFormat;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.RangeMinima;
import java.io.IOException;

/** Writes and opens an {@link RmqTree}. */
public final class RmqKind implements TreeFormat {
  /** {@link RangeMinima} of the LCP array, with medians. */
  private static final String MINIMA = "tree.minima";

  @Override
  public void write(SortedSuffixes suffixes, Ints lcp, SectionWriter out, Monitor monitor)
      throws IOException {
    try (Workspace workspace = new Workspace()) {
      RangeMinima minima =
          RangeMinima.buildNested(
              suffixes.length(), row -> lcp.get((int) row), workspace, monitor::worked);
      out.add(MINIMA, minima.segment());
    }
  }

  @Override
  public SuffixTree open(Parts parts) {
    return new RmqTree(parts, parts.sections().section(MINIMA));
  }
}
