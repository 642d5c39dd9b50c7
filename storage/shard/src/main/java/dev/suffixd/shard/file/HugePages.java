package dev.suffixd.shard.file;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.suffixd.shard.file.Libc.Advice;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Asks Linux for pages of 2 MiB. Sorting and searching read all over their arrays, and with small
 * pages nearly every read also misses the TLB. It is only a hint: where the kernel or the file
 * system refuses it, small pages serve.
 */
public final class HugePages {
  /** The bytes of a huge page. */
  public static final int SIZE = 2 << 20;

  private static final boolean LINUX = System.getProperty("os.name").equals("Linux");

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
    MemorySegment block = Libc.calloc(bytes + SIZE);
    if (block.address() == 0) {
      throw new OutOfMemoryError("the system refused " + bytes + " bytes");
    }
    block = block.reinterpret(bytes + SIZE, arena, Libc::free);
    MemorySegment aligned = block.asSlice(-block.address() & (SIZE - 1), bytes);
    Libc.madvise(aligned, Advice.HUGEPAGE);
    return aligned;
  }

  /**
   * Runs work that reads a long part of a mapping sequentially, and has the kernel read it from the
   * disk in huge pages. The advice is withdrawn afterwards. Otherwise each page fault in a file
   * larger than memory would read 2 MiB.
   */
  static boolean scan(MemorySegment mapping, BooleanSupplier work) {
    Libc.madvise(mapping, Advice.HUGEPAGE);
    try {
      return work.getAsBoolean();
    } finally {
      Libc.madvise(mapping, Advice.NOHUGEPAGE);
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
    int pages = (int) Math.ceilDiv(region.byteSize(), Libc.PAGE);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment flags = arena.allocate(pages);
      Libc.mincore(region, flags);
      int[] cached =
          IntStream.range(0, pages).filter(i -> (flags.get(JAVA_BYTE, i) & 1) != 0).toArray();
      if (cached.length == 0 || cached.length == pages) {
        return;
      }
      for (int page : cached) {
        MemorySegment.copy(region, (long) page * Libc.PAGE, flags, page, 1);
      }
    }
    Libc.madvise(region, Advice.PAGEOUT);
  }
}
