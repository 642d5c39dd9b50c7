package dev.suffixd.catalog.system;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.suffixd.succinct.Internal;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;

/**
 * Lowers a thread's priority by raising its niceness. That cannot be undone without privileges, and
 * the threads that it starts inherit it. Does nothing outside Linux, where it would apply to the
 * whole process.
 */
@Internal
public final class Niceness {
  /**
   * The highest niceness. A thread with it gets a seventieth of a normal thread's processor time.
   */
  public static final int MOST = 19;

  private static final boolean LINUX = System.getProperty("os.name").equals("Linux");
  private static final ThreadLocal<Integer> LEVEL = ThreadLocal.withInitial(() -> 0);

  private Niceness() {}

  /** Returns what the current thread was raised to. */
  public static int current() {
    return LEVEL.get();
  }

  /**
   * Raises the current thread's niceness to {@code level} above its initial value, unless it is
   * already that high.
   */
  public static void raiseTo(int level) {
    int more = level - current();
    if (LINUX && more > 0) {
      LEVEL.set(level);
      try {
        var _ = (int) Libc.NICE.invokeExact(more);
      } catch (Throwable e) {
        throw new IllegalStateException("nice(2) cannot throw", e);
      }
    }
  }

  /** Linked at the first use, which takes longer than a short command. */
  private static final class Libc {
    static final MethodHandle NICE =
        Linker.nativeLinker()
            .downcallHandle(
                Linker.nativeLinker().defaultLookup().findOrThrow("nice"),
                FunctionDescriptor.of(JAVA_INT, JAVA_INT));
  }
}
