package dev.suffixd.shard.file;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * The functions of Linux's C library that manage pages. They are linked at first use. Mappings are
 * passed as bare addresses, because a mapping cannot be closed while a C function holds its
 * segment.
 */
final class Libc {
  private static final MethodHandle CALLOC =
      link("calloc", FunctionDescriptor.of(ADDRESS, JAVA_LONG, JAVA_LONG));
  private static final MethodHandle FREE = link("free", FunctionDescriptor.ofVoid(ADDRESS));
  private static final MethodHandle MADVISE =
      link("madvise", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT));
  private static final MethodHandle MINCORE =
      link("mincore", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG));

  /** The bytes of a small page. */
  static final int PAGE = (int) call(link("getpagesize", FunctionDescriptor.of(JAVA_INT)));

  /** The advice that {@code madvise} takes. None of it changes what a mapping holds. */
  enum Advice {
    RANDOM(1),
    WILLNEED(3),
    PAGEOUT(21),
    HUGEPAGE(14),
    NOHUGEPAGE(15);

    private final int code;

    Advice(int code) {
      this.code = code;
    }
  }

  private Libc() {}

  static MemorySegment calloc(long bytes) {
    return (MemorySegment) call(CALLOC, bytes, 1L);
  }

  static void free(MemorySegment block) {
    call(FREE, block);
  }

  /** Gives advice about the pages under some memory. The kernel is free to ignore it. */
  static void madvise(MemorySegment memory, Advice advice) {
    long start = memory.address() & -PAGE;
    call(MADVISE, start, memory.address() + memory.byteSize() - start, advice.code);
  }

  /** Sets the lowest bit of a byte of {@code out} for each page that is in memory. */
  static void mincore(MemorySegment pages, MemorySegment out) {
    call(MINCORE, pages.address(), pages.byteSize(), out.address());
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
