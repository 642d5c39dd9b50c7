package dev.suffixd.engine.step;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one step leaves for the next of its call. It only saves work: a step may find it empty. */
public final class Memo {
  /** Something that holds memory from a budget. */
  public interface Kept {
    /** Gives the memory back. */
    void release();
  }

  private @Nullable Object key;
  private @Nullable Kept kept;

  /** Returns what is kept under a key, or else drops what is kept and makes it. */
  public <T extends Kept> T get(Object key, Class<T> type, Supplier<T> make) {
    if (kept == null || !key.equals(this.key)) {
      clear();
      this.kept = make.get();
      this.key = key;
    }
    return type.cast(kept);
  }

  void clear() {
    if (kept != null) {
      kept.release();
      kept = null;
    }
  }
}
