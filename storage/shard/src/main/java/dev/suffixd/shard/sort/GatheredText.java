package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.EliasFano;
import java.lang.foreign.Arena;

/** Gathers a shard's documents outside the heap, and codes them for sorting. */
public sealed interface GatheredText extends AutoCloseable permits ByteText, TokenText {
  /** A text ready to sort. It lasts until what gathered it is closed. */
  record Coded(CodedText text, Codes codes) {}

  /** Appends the whole symbols in {@code bytes[0, count)} to the current document. */
  void append(byte[] bytes, int count);

  /** Ends the current document. */
  void terminate();

  /** Returns the symbols and terminators so far. */
  int length();

  /** Returns the documents so far. */
  int documents();

  /** Returns the positions of the line feeds. Call it after {@link #code}. */
  EliasFano lineFeeds(Arena arena);

  /**
   * Converts the text to codes. Call it only once. The monitor is polled for cancellation, and gets
   * no progress.
   */
  Coded code(Monitor monitor);

  /** Frees the text. */
  @Override
  void close();
}
