package dev.suffixd.shard.file;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.function.IntFunction;

/** Takes the sections of a file, one after another. */
public interface SectionWriter {
  /** Writes a section in parts, each of which is done with before the next is asked for. */
  void add(String name, int parts, IntFunction<MemorySegment> part) throws IOException;

  /** Writes a section. Its name up to any dot is the structure that it belongs to. */
  default void add(String name, MemorySegment content) throws IOException {
    add(name, 1, _ -> content);
  }
}
