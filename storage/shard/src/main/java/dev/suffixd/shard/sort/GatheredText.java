package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.EliasFano;
import java.lang.foreign.Arena;

/** Gathers a shard's documents outside the heap, and codes them for sorting. */
public abstract sealed class GatheredText implements AutoCloseable permits ByteText, TokenText {
  /** A text ready to sort. It lasts until what gathered it is closed. */
  public record Coded(CodedText text, Codes codes) {}

  /** Holds the symbols as they were gathered, so that they can be freed early. */
  final Workspace workspace;

  final Arena arena;
  final Ints terminators;
  int documents;
  int length;

  /** Makes room for exactly this many documents, and symbols and terminators. */
  GatheredText(int documents, int length, Arena arena) {
    this.arena = arena;
    this.terminators = Ints.allocate(documents, arena);
    this.workspace = BuildWorkers.workspace(length);
  }

  /** Appends the whole symbols in {@code bytes[0, count)} to the current document. */
  public abstract void append(byte[] bytes, int count);

  /** Ends the current document. */
  public void terminate() {
    terminators.set(documents++, length++);
  }

  /** Returns the symbols and terminators so far. */
  public int length() {
    return length;
  }

  /** Returns the documents so far. */
  public int documents() {
    return documents;
  }

  /** Returns the positions of the line feeds. Call it after {@link #code}. */
  public abstract EliasFano lineFeeds(Arena arena);

  /**
   * Converts the text to codes. Call it only once. The monitor is polled for cancellation, and gets
   * no progress.
   */
  public abstract Coded code(Monitor monitor);

  /** Frees the text. */
  @Override
  public void close() {
    if (workspace.scope().isAlive()) {
      workspace.close();
    }
  }
}
