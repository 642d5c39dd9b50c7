package dev.suffixd.shard.lcp;

import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.DirectCodes;
import dev.suffixd.succinct.RankedBits;
import java.io.IOException;
import java.util.Optional;

/** Computes, writes and opens a shard's {@link LcpArray}. */
public final class LcpSections {
  private static final String SECTION = "lcp";

  private LcpSections() {}

  /**
   * Fills {@code byRow}, which may be the array of positions, and writes the encoding if there is
   * one. It changes nothing until the tasks of the {@link BuildWorkers} have ended.
   */
  public static void write(
      Lcp encoding, SortedSuffixes suffixes, Ints byRow, SectionWriter out, BuildWorkers workers)
      throws IOException {
    try (Workspace workspace = BuildWorkers.workspace(suffixes.length())) {
      Ints byPosition = Phi.byPosition(suffixes, workspace, workers);
      workers.await();
      if (encoding == Lcp.COMPACT) {
        workers.start(() -> writeCompact(byPosition, out, workers));
      }
      try {
        workers.split(
            suffixes.length(),
            (from, to) -> {
              byPosition.lookUp(suffixes.positions(), from, to, byRow);
              workers.worked(to - from);
            });
      } finally {
        workers.await();
      }
    }
    if (encoding == Lcp.DIRECT) {
      writeDirect(byRow, out, workers);
    }
  }

  private static void writeCompact(Ints byPosition, SectionWriter out, Monitor monitor)
      throws IOException {
    try (Workspace workspace = new Workspace()) {
      out.add(SECTION, CompactLcp.encode(byPosition, workspace, monitor));
    }
  }

  /** Writes values in the encoding {@link Lcp#DIRECT}. */
  public static void writeDirect(Ints byRow, SectionWriter out, Monitor monitor)
      throws IOException {
    try (Workspace workspace = new Workspace()) {
      out.add(SECTION, DirectLcp.encode(byRow, workspace, monitor));
    }
  }

  /** Checks the sections, and returns the array if there is one. */
  public static Optional<LcpArray> open(Lcp encoding, Sections in, SuffixArray array) {
    return switch (encoding) {
      case COMPACT -> Optional.of(new CompactLcp(RankedBits.open(in.section(SECTION)), array));
      case DIRECT -> Optional.of(new DirectLcp(DirectCodes.open(in.section(SECTION))));
      case NONE -> Optional.empty();
    };
  }
}
