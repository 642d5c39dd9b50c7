package dev.suffixd.cli.input.table;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of one column, or of a part of a nested one, in a batch of a binary table's rows. */
public interface Column {
  /**
   * Returns a value: one of the records below, bytes, a boolean, a number, or a date or the like.
   */
  @Nullable Object get(long index) throws IOException;

  /** A list, which is a range of another column. */
  record Items(Column values, long from, long to) {}

  /** A struct or a row, which is one place in several columns. */
  record Fields(List<String> names, List<Column> columns, long index) {}

  /** A map, which is a range of two other columns. */
  record Entries(Column keys, Column values, long from, long to) {}
}
