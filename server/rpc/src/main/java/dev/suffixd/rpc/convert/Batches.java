package dev.suffixd.rpc.convert;

import dev.suffixd.engine.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** Splits lists into batches that each fit in one response. */
public final class Batches {
  /** The tag and length of an element of a repeated field. */
  public static final int BYTES_AROUND_ITEM = 4;

  private Batches() {}

  /** Returns the longest prefix that fits. It has at least one item, unless the list is empty. */
  static <T> List<T> first(List<T> items, ToIntFunction<T> size) {
    long bytes = 0;
    for (int end = 0; end < items.size(); end++) {
      bytes += BYTES_AROUND_ITEM + size.applyAsInt(items.get(end));
      if (end > 0 && bytes > Page.MAX_BYTES) {
        return items.subList(0, end);
      }
    }
    return items;
  }

  /** Returns all the batches, in order. An empty list gives none. */
  public static <T> List<List<T>> all(List<T> items, ToIntFunction<T> size) {
    List<List<T>> runs = new ArrayList<>();
    for (int start = 0; start < items.size(); start += runs.getLast().size()) {
      runs.add(first(items.subList(start, items.size()), size));
    }
    return runs;
  }
}
