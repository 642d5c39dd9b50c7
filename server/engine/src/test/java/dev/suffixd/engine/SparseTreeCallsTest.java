package dev.suffixd.engine;

import static dev.suffixd.engine.Fixture.assertFails;
import static dev.suffixd.engine.Shorthands.pathFrom;

import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.engine.api.tree.WalkOrder;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparseTreeCallsTest {
  @TempDir Path folder;

  @Test
  void everyTreeCallIsRefusedWithTheLayoutsThatHaveATree() {
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.SPARSE, null, null);
    try (Fixture index = new Fixture(folder, format, 0).with(0, "to be");
        Searcher searcher = index.database.searcher("docs")) {
      Start root = new Start.Pattern(new byte[0]);
      WalkOptions all = new WalkOptions(WalkOrder.PRE, 0, 0, Long.MAX_VALUE, 0, false);
      List<Position> first = List.of(new Position("a", 0));
      for (Runnable call :
          List.<Runnable>of(
              () -> searcher.navigate(List.of(pathFrom(root)), Filter.ALL, 0, Monitor.NONE),
              () -> searcher.walk(root, Filter.ALL, all, Window.ALL, Monitor.NONE).close(),
              () -> searcher.commonExtensions(first, first, Monitor.NONE))) {
        assertFails(Reason.WRONG_LAYOUT, "[balanced, small, fast, words]", call);
      }
    }
  }
}
