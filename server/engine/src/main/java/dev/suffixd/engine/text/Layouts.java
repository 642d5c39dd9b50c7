package dev.suffixd.engine.text;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.Reason;
import dev.suffixd.shard.Layout;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Refuses what a layout cannot answer. */
public final class Layouts {
  private Layouts() {}

  /**
   * Throws unless an index's layout is one of those that are {@code able} to answer {@code what}.
   */
  public static void require(Index index, Predicate<Layout> able, String what) {
    Layout layout = index.settings().format().layout();
    if (!able.test(layout)) {
      throw new DatabaseException(
          Reason.WRONG_LAYOUT,
          "index '%s' has the layout %s, which cannot answer %s; add the documents to an index with one of %s"
              .formatted(
                  index.name(), layout, what, Stream.of(Layout.values()).filter(able).toList()));
    }
  }
}
