package dev.suffixd.engine.step;

import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.Patterns;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one step leaves for the next of its call. It only saves work: a step may find it empty. */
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
    long[] ranges = shard.shard().suffixArray().find(patterns, monitor);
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

  /** Returns what is kept under a key, or else drops what is kept and makes it. */
  public <T extends Kept> T get(Object key, Class<T> type, Supplier<T> make) {
    if (kept == null || !key.equals(this.key)) {
      clear();
      this.kept = make.get();
      this.key = key;
    }
    return type.cast(kept);
  }

  /** Returns what the call keeps for a shard until its end, which is one kind of thing. */
  public <T> T of(LiveShard shard, Class<T> type, Supplier<T> make) {
    byShard = byShard == null ? new HashMap<>() : byShard;
    return type.cast(byShard.computeIfAbsent(shard.entry().file().name(), _ -> make.get()));
  }

  /** Returns work that first forgets everything if it runs again, as it does on a changed file. */
  public <T> Function<LiveShard, T> afreshIfRepeated(Function<LiveShard, T> work) {
    boolean[] ran = {false};
    return shard -> {
      if (ran[0]) {
        close();
      }
      ran[0] = true;
      return work.apply(shard);
    };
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
