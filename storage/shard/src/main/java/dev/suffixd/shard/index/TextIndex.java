package dev.suffixd.shard.index;

import dev.suffixd.succinct.Internal;

/** What every layout can do. Safe to share between threads. */
@Internal
public interface TextIndex extends TextReader {
  /**
   * Returns a reader for one thread. It may keep up to 512 KiB of the text that it has read last,
   * so that reading that text again is cheap.
   */
  default TextReader reader() {
    return this;
  }

  /** Returns what its operations take. */
  Costs costs();
}
