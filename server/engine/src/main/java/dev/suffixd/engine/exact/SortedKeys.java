package dev.suffixd.engine.exact;

import dev.suffixd.catalog.system.MemoryBudget;
import dev.suffixd.engine.step.StepCache;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Keys that come in any order, read in increasing order. They are sorted at once if the query
 * memory has room. If not, each pass over them keeps only the next few.
 */
public final class SortedKeys implements StepCache.Kept {
  /** What follows the last key. */
  public static final long NONE = Long.MAX_VALUE;

  /** About what it takes to keep, sort and read a key. */
  public static final double NANOS = 60;

  private static final int MAX_KEYS = 1 << 30;

  private final MemoryBudget budget;
  private final int free;
  private final Monitor monitor;
  private final Consumer<LongConsumer> producer;
  private final List<MemoryBudget.Reservation> memory = new ArrayList<>();
  private long[] keys = new long[16];
  private int size;
  private int latest;

  /** All keys of {@code [from, bound)} are held. */
  private long from = NONE;

  private long bound = NONE;

  /**
   * Takes a source that gives the same keys on every pass. A key may come several times.
   *
   * @param free how many keys may be held without the budget
   */
  public SortedKeys(
      MemoryBudget budget, int free, Monitor monitor, Consumer<LongConsumer> producer) {
    this.monitor = monitor;
    this.budget = budget;
    this.free = free;
    this.producer = producer;
  }

  /** Returns the least key from one on, or {@link #NONE}. */
  public long ceiling(long key) {
    if (key < from && from != NONE && bound == NONE) {
      // A reader that goes backward would otherwise take a pass for each step.
      load(0);
    }
    if (key < from || key >= bound) {
      load(key);
    }
    if (latest + 1 < size && keys[latest] < key && key <= keys[latest + 1]) {
      return keys[++latest];
    }
    int found = Arrays.binarySearch(keys, 0, size, key);
    latest = found < 0 ? ~found : found;
    return latest < size ? keys[latest] : bound;
  }

  private void load(long first) {
    from = first;
    bound = NONE;
    size = 0;
    latest = 0;
    producer.accept(this::add);
    sort();
  }

  private void add(long key) {
    if (key >= from && key < bound) {
      keys[size++] = key;
      if (size == keys.length && !grow()) {
        sort();
        if (size > keys.length / 2) {
          size = keys.length / 2;
          bound = keys[size];
        }
      }
    }
  }

  private boolean grow() {
    if (keys.length >= free) {
      Optional<MemoryBudget.Reservation> more =
          keys.length >= MAX_KEYS
              ? Optional.empty()
              : budget.tryReserve((long) keys.length * Long.BYTES);
      if (more.isEmpty()) {
        return false;
      }
      memory.add(more.get());
    }
    keys = Arrays.copyOf(keys, 2 * keys.length);
    return true;
  }

  /** Also drops repeats. */
  private void sort() {
    StoppableSort.sort(keys, 0, size, new BatchedMonitor(monitor));
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (distinct == 0 || keys[i] != keys[distinct - 1]) {
        keys[distinct++] = keys[i];
      }
    }
    size = distinct;
  }

  @Override
  public void release() {
    memory.forEach(MemoryBudget.Reservation::close);
  }
}
