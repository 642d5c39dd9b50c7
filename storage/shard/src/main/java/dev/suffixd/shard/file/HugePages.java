package dev.suffixd.shard.file;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.function.BooleanSupplier;

/**
 * Asks Linux for pages of 2 MiB. Sorting and searching read all over their arrays, and with small
 * pages nearly every read also misses the TLB. It is only a hint: where the kernel or the file
 * system refuses it, small pages serve.
 */
public final class HugePages {
  /** The bytes of a huge page. */
  public static final int SIZE = 2 << 20;

  private static final boolean LINUX = System.getProperty("os.name").equals("Linux");
  private static final int MADV_HUGEPAGE = 14;
  private static final int MADV_NOHUGEPAGE = 15;
  private static final int MADV_PAGEOUT = 21;
  private static final int PAGE = 4 << 10;

  private HugePages() {}

  /**
   * Tells whether a size is large enough to justify linking the native calls, which takes tens of
   * milliseconds.
   */
  public static boolean suit(long bytes) {
    return LINUX && bytes >= 4L * SIZE;
  }

  /**
   * Returns zeroed memory that lasts as long as an arena. Huge pages need memory that nothing has
   * touched yet, which {@code calloc} gives and an {@link Arena} does not.
   */
  @SuppressWarnings("restricted")
  public static MemorySegment allocate(long bytes, Arena arena) {
    MemorySegment block = (MemorySegment) call(Libc.CALLOC, bytes + SIZE, 1L);
    if (block.address() == 0) {
      throw new OutOfMemoryError("the system refused " + bytes + " bytes");
    }
    block = block.reinterpret(bytes + SIZE, arena, freed -> call(Libc.FREE, freed));
    MemorySegment aligned = block.asSlice(-block.address() & (SIZE - 1), bytes);
    call(Libc.MADVISE, aligned, bytes, MADV_HUGEPAGE);
    return aligned;
  }

  /**
   * Runs work that reads a long part of a mapping sequentially, and has the kernel read it from the
   * disk in huge pages. The advice is withdrawn afterwards. Otherwise each page fault in a file
   * larger than memory would read 2 MiB.
   */
  static boolean scan(MemorySegment mapping, BooleanSupplier work) {
    advise(mapping, MADV_HUGEPAGE);
    try {
      return work.getAsBoolean();
    } finally {
      advise(mapping, MADV_NOHUGEPAGE);
    }
  }

  /**
   * Drops the huge-page regions of a range from the page cache, if they are only partly in it. One
   * small page keeps its 2 MiB from becoming a huge page, and reads of single chunks leave such
   * pages behind, also in other processes.
   */
  static void evictPartial(MemorySegment mapping, long offset, long length) {
    for (long at = offset & -SIZE; at < offset + length; at += SIZE) {
      evictIfPartial(mapping.asSlice(at, Math.min(SIZE, mapping.byteSize() - at)));
    }
  }

  /** Linux evicts only the pages that this process has mapped, so they are touched first. */
  private static void evictIfPartial(MemorySegment region) {
    if (region.isLoaded()) {
      return;
    }
    long pages = Math.ceilDiv(region.byteSize(), PAGE);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment cached = arena.allocate(pages);
      call(Libc.MINCORE, MemorySegment.ofAddress(region.address()), region.byteSize(), cached);
      for (long page = 0; page < pages; page++) {
        if ((cached.get(JAVA_BYTE, page) & 1) != 0) {
          region.asSlice(page * PAGE, 1).load();
        }
      }
    }
    advise(region, MADV_PAGEOUT);
  }

  /** Passes a bare address, because a mapping cannot be closed while a C function holds it. */
  private static void advise(MemorySegment part, int advice) {
    call(Libc.MADVISE, MemorySegment.ofAddress(part.address()), part.byteSize(), advice);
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

  /** Linked only when first needed. */
  private static final class Libc {
    static final MethodHandle CALLOC =
        link("calloc", FunctionDescriptor.of(ADDRESS, JAVA_LONG, JAVA_LONG));
    static final MethodHandle FREE = link("free", FunctionDescriptor.ofVoid(ADDRESS));
    static final MethodHandle MINCORE =
        link("mincore", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG, ADDRESS));
    static final MethodHandle MADVISE =
        link("madvise", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT));

    @SuppressWarnings("restricted")
    private static MethodHandle link(String name, FunctionDescriptor type) {
      Linker linker = Linker.nativeLinker();
      return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), type);
    }
  }
}
