package dev.suffixd.shard.tree;

import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.codec.LayoutKind;
import dev.suffixd.shard.codec.TreeFormat;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.SparseLcp;
import dev.suffixd.shard.sort.Workspace;
import java.io.IOException;

/** Writes a shard's LCP array and its tree. */
public final class TreeWriter {
  private TreeWriter() {}

  /**
   * Writes the sections after the tasks of the {@link BuildWorkers} have ended. It may then
   * overwrite the positions.
   */
  public static void write(
      Lcp encoding,
      LayoutKind layout,
      TreeFormat kind,
      SortedSuffixes suffixes,
      SectionWriter out,
      BuildWorkers workers)
      throws IOException {
    switch (kind.needs()) {
      case NOTHING -> workers.await();
      case LCP -> {
        layout.writeLcp(encoding, suffixes, suffixes.positions(), out, workers);
        kind.write(suffixes, suffixes.positions(), out, workers);
      }
      case LCP_AND_POSITIONS -> {
        workers.await();
        try (Workspace kept = BuildWorkers.workspace(suffixes.length())) {
          kind.write(suffixes, SparseLcp.of(suffixes, kept, workers), out, workers);
        }
      }
    }
  }
}
