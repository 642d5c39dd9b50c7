package dev.suffixd.engine.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The subset of a batch that needs the same operation, so that it can run as one call. */
final class SubBatch {
  private final int[] items;
  private int size;

  /** Chooses among the items from 0 to {@code count}. */
  SubBatch(int count, IntPredicate wanted) {
    items = new int[count];
    for (int item = 0; item < count; item++) {
      if (wanted.test(item)) {
        items[size++] = item;
      }
    }
  }

  int size() {
    return size;
  }

  /** Returns the k-th item that was chosen. */
  int item(int k) {
    return items[k];
  }

  int[] ints(IntUnaryOperator of) {
    int[] values = new int[size];
    Arrays.setAll(values, k -> of.applyAsInt(items[k]));
    return values;
  }

  long[] longs(IntToLongFunction of) {
    long[] values = new long[size];
    Arrays.setAll(values, k -> of.applyAsLong(items[k]));
    return values;
  }

  <T> List<T> list(IntFunction<T> of) {
    List<T> values = new ArrayList<>(size);
    for (int k = 0; k < size; k++) {
      values.add(of.apply(items[k]));
    }
    return values;
  }

  /** Puts an answer for each chosen item in that item's place. */
  <T> void put(@Nullable T[] answers, @Nullable T[] all) {
    for (int k = 0; k < size; k++) {
      all[items[k]] = answers[k];
    }
  }

  void put(long[] answers, long[] all) {
    for (int k = 0; k < size; k++) {
      all[items[k]] = answers[k];
    }
  }
}
