package dev.suffixd.engine.step;

import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.TextIndex;
import dev.suffixd.shard.index.TextReader;
import dev.suffixd.shard.search.PatternSearch;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one step caches for the later steps of its call. It only saves work: a step may find it
 * empty.
 */
public final class StepCache {
  /** Something that holds memory from a budget. */
  public interface Kept {
    /** Gives the memory back. */
    void release();
  }

  private static final int MAX_RANGES = 1 << 18;

  private final CallMemory charged = new CallMemory();

  /** The latest search. Earlier ones go to a map, which a call on one shard never makes. */
  private @Nullable Found latest;

  private @Nullable Map<String, Found> earlier;
  private int foundRanges;
  private @Nullable Object key;
  private @Nullable Kept kept;
  private @Nullable Map<String, Object> byShard;

  private @Nullable TextIndex text;
  private @Nullable TextReader reader;

  private record Found(String file, Patterns patterns, long[] ranges) {}

  /** Returns the rows of patterns in a shard, which a stream needs for its totals and its pages. */
  public long[] ranges(LiveShard shard, Patterns patterns, Monitor monitor) {
    String file = shard.entry().file().name();
    Found known =
        latest != null && latest.file().equals(file)
            ? latest
            : earlier == null ? null : earlier.get(file);
    if (known != null && known.patterns().equals(patterns)) {
      return known.ranges();
    }
    long[] ranges =
        PatternSearch.find(shard.shard(), shard.shard().format().search(), patterns, monitor);
    if (foundRanges + ranges.length <= MAX_RANGES) {
      foundRanges += ranges.length;
      if (latest != null) {
        earlier = earlier == null ? new HashMap<>() : earlier;
        earlier.put(latest.file(), latest);
      }
      latest = new Found(file, patterns, ranges);
    }
    return ranges;
  }

  /**
   * Returns the value cached under a key. On a miss, drops the cached value and makes the new one.
   */
  public <T extends Kept> T get(Object key, Class<T> type, Supplier<T> make) {
    if (kept == null || !key.equals(this.key)) {
      clear();
      this.kept = make.get();
      this.key = key;
    }
    return type.cast(kept);
  }

  /**
   * Returns the object that the call keeps for a shard until it ends. A call may keep only one type
   * of object this way.
   */
  public <T> T of(LiveShard shard, Class<T> type, Supplier<T> make) {
    byShard = byShard == null ? new HashMap<>() : byShard;
    return type.cast(byShard.computeIfAbsent(shard.entry().file().name(), _ -> make.get()));
  }

  /**
   * Wraps a step so that the cache is cleared before a second run, which happens when the shard's
   * file has changed. Text is kept only while the step runs.
   */
  public <T> Function<LiveShard, T> around(Function<LiveShard, T> work) {
    boolean[] ran = {false};
    return shard -> {
      if (ran[0]) {
        close();
      }
      ran[0] = true;
      try {
        return work.apply(shard);
      } finally {
        reader = null;
      }
    };
  }

  /** Returns the running step's reader of a text. */
  TextReader reader(TextIndex wanted) {
    if (reader == null || !wanted.equals(text)) {
      text = wanted;
      reader = wanted.reader();
    }
    return reader;
  }

  /** Returns the account of what the call holds. */
  public CallMemory charged() {
    return charged;
  }

  /** Forgets everything, and gives its memory back. */
  public void close() {
    clear();
    latest = null;
    earlier = null;
    foundRanges = 0;
    byShard = null;
    charged.close();
  }

  private void clear() {
    if (kept != null) {
      kept.release();
      kept = null;
    }
  }
}
