package dev.suffixd.engine.tree;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.ShardFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A batch of moves in one shard's {@link LiveTree}, as plain data. Each is a method of that. */
interface ShardMove<R> {
  R on(LiveTree tree);

  /** The step that makes a move, in a tree that the call keeps. */
  record Made<R>(Filter filter, ShardMove<R> move) implements Step<R> {
    @Override
    public R run(StepContext context) {
      return move.on(
          context.cache().of(context.live(), LiveTree.class, () -> new LiveTree(context, filter)));
    }

    @Override
    public Class<?> kind() {
      return move.getClass();
    }
  }

  record Root() implements ShardMove<@Nullable Part> {
    @Override
    @SuppressWarnings("NullAway") // It does not read type arguments.
    public @Nullable Part on(LiveTree tree) {
      return tree.root();
    }
  }

  record Format() implements ShardMove<ShardFormat> {
    @Override
    public ShardFormat on(LiveTree tree) {
      return tree.format();
    }
  }

  record Loci(long[] ranges) implements ShardMove<@Nullable Part[]> {
    @Override
    public @Nullable Part[] on(LiveTree tree) {
      return tree.loci(ranges);
    }
  }

  record Lcas(long[] ranges) implements ShardMove<@Nullable Part[]> {
    @Override
    public @Nullable Part[] on(LiveTree tree) {
      return tree.lcas(ranges);
    }
  }

  record LeavesAt(int[] positions) implements ShardMove<@Nullable Part[]> {
    @Override
    public @Nullable Part[] on(LiveTree tree) {
      return tree.leavesAt(positions);
    }
  }

  record Find(List<byte[]> patterns) implements ShardMove<@Nullable Part[]> {
    @Override
    public @Nullable Part[] on(LiveTree tree) {
      return tree.find(patterns);
    }
  }

  record FindLong(int position, int length) implements ShardMove<@Nullable Part> {
    @Override
    @SuppressWarnings("NullAway") // It does not read type arguments.
    public @Nullable Part on(LiveTree tree) {
      return tree.findLong(position, length);
    }
  }

  record Parents(List<Part> parts) implements ShardMove<@Nullable Part[]> {
    @Override
    public @Nullable Part[] on(LiveTree tree) {
      return tree.parents(parts);
    }
  }

  record SuffixLinks(List<Part> parts) implements ShardMove<@Nullable Part[]> {
    @Override
    public @Nullable Part[] on(LiveTree tree) {
      return tree.suffixLinks(parts);
    }
  }

  record Prepend(List<Part> parts, long[] symbols) implements ShardMove<@Nullable Part[]> {
    @Override
    public @Nullable Part[] on(LiveTree tree) {
      return tree.prepend(parts, symbols);
    }
  }

  record Children(List<Part> parts, int[] depths, long[] symbols)
      implements ShardMove<@Nullable Part[]> {
    @Override
    public @Nullable Part[] on(LiveTree tree) {
      return tree.children(parts, depths, symbols);
    }
  }

  record Letters(List<Part> parts, int[] depths) implements ShardMove<long[]> {
    @Override
    public long[] on(LiveTree tree) {
      return tree.letters(parts, depths);
    }
  }

  record Positions(List<Part> parts) implements ShardMove<int[]> {
    @Override
    public int[] on(LiveTree tree) {
      return tree.positions(parts);
    }
  }

  record FirstRow(Part parent) implements ShardMove<Integer> {
    @Override
    public Integer on(LiveTree tree) {
      return tree.firstRow(parent);
    }
  }

  record RowAfter(Part parent, long symbol) implements ShardMove<Integer> {
    @Override
    public Integer on(LiveTree tree) {
      return tree.rowAfter(parent, symbol);
    }
  }

  record ChildrenFrom(Part parent, int row, int most) implements ShardMove<LiveTree.Branches> {
    @Override
    public LiveTree.Branches on(LiveTree tree) {
      return tree.childrenFrom(parent, row, most);
    }
  }

  record Block(int shard, Part part) implements ShardMove<RowBlock> {
    @Override
    public RowBlock on(LiveTree tree) {
      return tree.block(shard, part);
    }
  }
}
