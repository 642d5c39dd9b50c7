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
 * Tells, many times over, whether a file has changed since its stamp. Safe to share between
 * threads.
 *
 * <p>Java can only ask by path, which takes about as long as a search. So a file that is asked
 * about often gets a descriptor, and {@code fstat} answers in under a third of that time. Its
 * record differs between systems and is only compared: any difference leads to the stamp.
 */
final class ChangeCheck implements AutoCloseable {
  /** Linking the calls takes tens of milliseconds, which a short command must not pay. */
  static final int CHECKS_BY_PATH = 4096;

  /** At least the size of {@code struct stat} on any system. */
  private static final int RECORD = 256;

  private static final int O_RDONLY = 0;

  /** Leaves the process's descriptors to its connections, however many shards are busy. */
  private static final Semaphore DESCRIPTORS = new Semaphore(512);

  private final FileStamp stamp;
  private volatile int descriptor = -1;

  /** What the descriptor gave before the stamp last held. */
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
    // Under the lock, so that no record is kept of a descriptor that was closed and given away.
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
