package dev.suffixd.shard.tree;

import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.layout.LayoutKind;
import dev.suffixd.shard.sort.Crew;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.SparseLcp;
import dev.suffixd.shard.sort.Workspace;
import java.io.IOException;

/** Writes a shard's LCP array and its tree. */
public final class TreeWriter {
  /** The most bytes for a row that LCP values take while the layout is still being written. */
  public static final int EARLY_MEMORY_PER_ROW = Integer.BYTES;

  private TreeWriter() {}

  /** Writes after the crew's tasks, and may then overwrite the positions. */
  public static void write(
      Lcp encoding,
      LayoutKind layout,
      TreeFormat kind,
      SortedSuffixes suffixes,
      SectionWriter out,
      Crew crew)
      throws IOException {
    switch (kind.needs()) {
      case NOTHING -> crew.await();
      case LCP -> {
        layout.writeLcp(encoding, suffixes, suffixes.positions(), out, crew);
        kind.write(suffixes, suffixes.positions(), out, crew);
      }
      case LCP_AND_POSITIONS -> {
        crew.await();
        try (Workspace kept = Crew.workspace(suffixes.length())) {
          kind.write(suffixes, SparseLcp.of(suffixes, kept, crew), out, crew);
        }
      }
    }
  }
}
