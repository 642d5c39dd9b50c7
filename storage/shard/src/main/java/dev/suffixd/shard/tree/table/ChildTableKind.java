package dev.suffixd.shard.tree.table;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.codec.TreeFormat;
import dev.suffixd.shard.esa.ChildTable;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.PackedArray;
import java.io.IOException;

/** Writes and opens a {@link ChildTableTree}. */
public final class ChildTableKind implements TreeFormat {
  /** The slots of the {@link ChildTable}. */
  private static final String TABLE = "tree.table";

  /** {@link BlockMinima}. */
  private static final String MINIMA = "tree.minima";

  @Override
  public int memoryPerRow() {
    return 4;
  }

  @Override
  public void write(SortedSuffixes suffixes, Ints lcp, SectionWriter out, Monitor monitor)
      throws IOException {
    try (Workspace workspace = new Workspace()) {
      ChildTable table =
          ChildTable.build(suffixes.length(), row -> lcp.get((int) row), workspace, monitor);
      out.add(TABLE, table.slots().segment());
    }
    try (Workspace workspace = new Workspace()) {
      out.add(MINIMA, BlockMinima.build(lcp, workspace, monitor).segment());
    }
  }

  @Override
  public SuffixTree open(Parts parts) {
    return new ChildTableTree(
        parts,
        PackedArray.open(parts.sections().section(TABLE)),
        new Ints(parts.sections().section(MINIMA)));
  }
}
