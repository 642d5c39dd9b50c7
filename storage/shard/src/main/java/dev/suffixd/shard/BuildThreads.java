package dev.suffixd.shard;

import dev.suffixd.succinct.Internal;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The threads that shard builds share. Each build has one thread of its own, and borrows idle
 * threads for parts of its work.
 */
@Internal
public final class BuildThreads {
  private final AtomicInteger spare;

  /** Allows helpers while fewer than {@code count} threads are building. */
  public BuildThreads(int count) {
    this.spare = new AtomicInteger(count);
  }

  /** Counts a build's own thread, whether or not one is spare. */
  public void take() {
    spare.decrementAndGet();
  }

  /** Takes a thread if one is spare. */
  public boolean borrow() {
    return spare.getAndUpdate(count -> count > 0 ? count - 1 : count) > 0;
  }

  /** Tells whether one is spare just now. */
  public boolean hasSpare() {
    return spare.get() > 0;
  }

  /** Gives back a thread that was taken or borrowed. */
  public void giveBack() {
    spare.incrementAndGet();
  }

  /** Tells whether more threads are building than the limit allows. */
  public boolean overdrawn() {
    return spare.get() < 0;
  }
}
