package dev.suffixd.shard.sort;

import dev.suffixd.shard.file.HugePages;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Zeroed memory outside the heap for one thread's build, returned to the system when it is closed.
 * A large block gets {@link HugePages}.
 */
public final class Workspace implements Arena {
  private final Arena arena;

  /** Makes one for this thread. */
  public Workspace() {
    this(Arena.ofConfined());
  }

  /** Makes one that lasts as long as an arena, which it closes. */
  public Workspace(Arena arena) {
    this.arena = arena;
  }

  @Override
  public MemorySegment allocate(long bytes, long alignment) {
    return HugePages.suit(bytes)
        ? HugePages.allocate(bytes, arena)
        : arena.allocate(bytes, alignment);
  }

  @Override
  public MemorySegment.Scope scope() {
    return arena.scope();
  }

  @Override
  public void close() {
    arena.close();
  }
}
