package dev.suffixd.shard.tree;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.layout.LayoutKind;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import java.io.IOException;

/** Writes a shard's LCP array and its tree. */
public final class TreeWriter {
  private TreeWriter() {}

  /** May overwrite the positions, so the layout is written first. */
  public static void write(
      ShardFormat format,
      LayoutKind layout,
      TreeKind kind,
      SortedSuffixes suffixes,
      SectionWriter out,
      Monitor monitor)
      throws IOException {
    if (kind.needs() == TreeKind.Needs.NOTHING) {
      return;
    }
    try (Workspace kept = new Workspace()) {
      Ints lcp =
          kind.needs() == TreeKind.Needs.LCP
              ? suffixes.positions()
              : Ints.allocate(suffixes.length(), kept);
      layout.writeLcp(format.lcp(), suffixes, lcp, out, monitor);
      kind.write(suffixes, lcp, out, monitor);
    }
  }
}
