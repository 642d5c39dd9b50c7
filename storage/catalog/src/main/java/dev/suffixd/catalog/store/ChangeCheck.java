package dev.suffixd.catalog.store;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Checks repeatedly whether a file has changed since its stamp was taken. Safe to share between
 * threads.
 *
 * <p>Java can only stat a file by path, which takes about as long as a search. So a file that is
 * checked often gets a descriptor, and {@code fstat} answers in under a third of that time. The
 * layout of {@code struct stat} differs between systems, so its bytes are only compared. Any
 * difference causes a full check against the stamp.
 */
final class ChangeCheck implements AutoCloseable {
  /**
   * Linking the native calls takes tens of milliseconds, so a short command checks only by path.
   */
  static final int CHECKS_BY_PATH = 4096;

  /** At least the size of {@code struct stat} on any system. */
  private static final int RECORD = 256;

  private static final int O_RDONLY = 0;

  /** Limits the descriptors that checks use, so that enough remain for connections. */
  private static final Semaphore DESCRIPTORS = new Semaphore(512);

  private final FileStamp stamp;
  private volatile int descriptor = -1;

  /** The result of {@code fstat} from just before the stamp was last found to match. */
  private volatile byte @Nullable [] record;

  private int checks;

  ChangeCheck(FileStamp stamp) {
    this.stamp = stamp;
  }

  FileStamp stamp() {
    return stamp;
  }

  /** As {@link FileStamp#isStale}. */
  boolean isStale() {
    int open = descriptor;
    byte[] now = open < 0 ? null : Libc.fstat(open);
    if (now != null && Arrays.equals(now, record)) {
      return false;
    }
    if (stamp.isStale()) {
      return true;
    }
    // Locks, so that no result is kept from a descriptor that was closed and then reused.
    synchronized (this) {
      record = descriptor == open ? now : null;
      if (checks <= CHECKS_BY_PATH && ++checks == CHECKS_BY_PATH) {
        openDescriptor();
      }
    }
    return false;
  }

  private void openDescriptor() {
    if (Libc.FSTAT != null && DESCRIPTORS.tryAcquire()) {
      descriptor = Libc.open(stamp.file().toString());
      if (descriptor < 0) {
        DESCRIPTORS.release();
      }
    }
  }

  @Override
  public synchronized void close() {
    int open = descriptor;
    checks = CHECKS_BY_PATH + 1;
    descriptor = -1;
    if (open >= 0) {
      Libc.close(open);
      DESCRIPTORS.release();
    }
  }

  private static final class Libc {
    /** Null on glibc before 2.33, which has no function of this name. */
    static final @Nullable MethodHandle FSTAT =
        link("fstat", FunctionDescriptor.of(JAVA_INT, JAVA_INT, ADDRESS));

    static final @Nullable MethodHandle OPEN =
        link("open", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT));
    static final @Nullable MethodHandle CLOSE =
        link("close", FunctionDescriptor.of(JAVA_INT, JAVA_INT));

    @SuppressWarnings("restricted")
    private static @Nullable MethodHandle link(String name, FunctionDescriptor type) {
      Linker linker = Linker.nativeLinker();
      return linker
          .defaultLookup()
          .find(name)
          .map(at -> linker.downcallHandle(at, type))
          .orElse(null);
    }

    static byte @Nullable [] fstat(int descriptor) {
      try (Arena arena = Arena.ofConfined()) {
        MemorySegment record = arena.allocate(RECORD, Long.BYTES);
        int failed = (int) Objects.requireNonNull(FSTAT).invokeExact(descriptor, record);
        return failed != 0 ? null : record.toArray(JAVA_BYTE);
      } catch (Throwable e) {
        throw unchecked(e);
      }
    }

    static int open(String path) {
      try (Arena arena = Arena.ofConfined()) {
        return (int) Objects.requireNonNull(OPEN).invokeExact(arena.allocateFrom(path), O_RDONLY);
      } catch (Throwable e) {
        throw unchecked(e);
      }
    }

    static void close(int descriptor) {
      try {
        var _ = (int) Objects.requireNonNull(CLOSE).invokeExact(descriptor);
      } catch (Throwable e) {
        throw unchecked(e);
      }
    }

    private static RuntimeException unchecked(Throwable failure) {
      if (failure instanceof Error e) {
        throw e;
      }
      return new IllegalStateException("a C function cannot throw", failure);
    }
  }
}
