package dev.suffixd.engine.exact;

import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.cursor.NodeString;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.LongStrings;
import dev.suffixd.engine.text.VersionPositions;
import dev.suffixd.engine.text.VersionText;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;

/**
 * What a node's handle stands for where that is no short string: its rows in each shard that has
 * any. So many deep nodes in one call take no more memory than shallow ones.
 *
 * @param length the symbols of an occurrence
 */
public record NodeRows(SortedMap<UUID, Long> byShard, int length) {
  private record RootRows() implements Step<Long> {
    @Override
    public Long run(StepContext context) {
      return RowRange.of(context.documents().count(), context.suffixArray().length());
    }
  }

  private record LeafRow(int position) implements Step<Long> {
    @Override
    public Long run(StepContext context) {
      int row = context.suffixArray().row(position);
      return RowRange.of(row, row + 1);
    }
  }

  private record LongStringRows(int position, int length) implements Step<Long> {
    @Override
    public Long run(StepContext context) {
      return LongStrings.rows(context.live().shard(), position, length);
    }
  }

  private record StringRows(Patterns string) implements Step<Long> {
    @Override
    public Long run(StepContext context) {
      return context.suffixArray().find(string, context.monitor())[0];
    }
  }

  /** Finds the occurrences of a node on one strand. Only an inner node has any on the reverse. */
  static NodeRows of(NodeString node, boolean reverse, Snapshot snapshot, StepRunner steps) {
    ShardFormat format = snapshot.index().settings().format();
    SortedMap<UUID, Long> byShard = new TreeMap<>();
    byte[] string = null;
    for (int shard = 0; shard < steps.shards(); shard++) {
      boolean home = shard == node.shard() && !reverse;
      long rows;
      if (node.depth() == 0) {
        rows = reverse ? RowRange.EMPTY : steps.run(shard, new RootRows());
      } else if (node.leaf()) {
        rows = home ? steps.run(shard, new LeafRow(node.position())) : RowRange.EMPTY;
      } else if (home && LongStrings.suits(format, node.depth())) {
        rows = steps.run(shard, new LongStringRows(node.position(), node.depth()));
      } else {
        string = string != null ? string : string(node, reverse, format.alphabet(), steps);
        Patterns one = Patterns.of(List.of(string), format.alphabet());
        rows = steps.run(shard, new StringRows(one));
      }
      if (RowRange.size(rows) > 0) {
        byShard.put(snapshot.version().shards().get(shard).file().id(), rows);
      }
    }
    return new NodeRows(byShard, node.depth());
  }

  static byte[] string(NodeString node, boolean reverse, Alphabet alphabet, StepRunner steps) {
    byte[] forward =
        new VersionText(steps, alphabet)
            .read(VersionPositions.of(node.shard(), node.position()), node.depth());
    return reverse ? Alphabet.reverseComplement(forward) : forward;
  }
}
