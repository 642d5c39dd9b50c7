package dev.suffixd.shard.sort;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * Zeroed memory outside the heap for one thread's build, returned to the system when it is closed.
 *
 * <p>On Linux a large block is asked to use huge pages, since sorting reads all over its arrays and
 * would otherwise miss the TLB on every read. That needs pages that nothing has touched yet, which
 * {@code calloc} gives and an {@link Arena} does not.
 */
public final class Workspace implements Arena {
  private static final long HUGE_PAGE = 2 << 20;
  private static final boolean LINUX = System.getProperty("os.name").equals("Linux");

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
  @SuppressWarnings("restricted")
  public MemorySegment allocate(long bytes, long alignment) {
    if (bytes < 4 * HUGE_PAGE || !LINUX) {
      return arena.allocate(bytes, alignment);
    }
    MemorySegment block = Libc.calloc(bytes + HUGE_PAGE);
    if (block.address() == 0) {
      throw new OutOfMemoryError("the system refused " + bytes + " bytes");
    }
    block = block.reinterpret(bytes + HUGE_PAGE, arena, Libc::free);
    MemorySegment aligned = block.asSlice(-block.address() & (HUGE_PAGE - 1), bytes);
    Libc.adviseHugePages(aligned);
    return aligned;
  }

  @Override
  public MemorySegment.Scope scope() {
    return arena.scope();
  }

  @Override
  public void close() {
    arena.close();
  }

  /** Linked only when the first large block is needed. */
  private static final class Libc {
    private static final int MADV_HUGEPAGE = 14;
    private static final MethodHandle CALLOC =
        link("calloc", FunctionDescriptor.of(ADDRESS, JAVA_LONG, JAVA_LONG));
    private static final MethodHandle FREE = link("free", FunctionDescriptor.ofVoid(ADDRESS));
    private static final MethodHandle MADVISE =
        link("madvise", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT));

    static MemorySegment calloc(long bytes) {
      return (MemorySegment) call(CALLOC, bytes, 1L);
    }

    static void free(MemorySegment block) {
      call(FREE, block);
    }

    /** Only a hint: where the kernel refuses it, small pages serve. */
    static void adviseHugePages(MemorySegment block) {
      call(MADVISE, block, block.byteSize(), MADV_HUGEPAGE);
    }

    @SuppressWarnings("restricted")
    private static MethodHandle link(String name, FunctionDescriptor type) {
      Linker linker = Linker.nativeLinker();
      return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), type);
    }

    private static Object call(MethodHandle function, Object... arguments) {
      try {
        return function.invokeWithArguments(arguments);
      } catch (RuntimeException | Error e) {
        throw e;
      } catch (Throwable e) {
        throw new IllegalStateException("a C function threw a checked exception", e);
      }
    }
  }
}
