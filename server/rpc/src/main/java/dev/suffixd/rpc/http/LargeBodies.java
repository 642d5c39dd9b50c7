package dev.suffixd.rpc.http;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The memory that bodies larger than one message share. They are held whole, since a browser reads
 * no response before it has sent all of its request.
 */
public final class LargeBodies {
  private static final long LARGEST = 64 << 20;

  /** Parsing a body takes several copies of it. */
  private static final int SHARE_OF_HEAP = 16;

  private final long room;
  private final AtomicLong held = new AtomicLong();

  /** Uses a fixed fraction of a heap of the given size in bytes. */
  public LargeBodies(long heap) {
    this.room = heap / SHARE_OF_HEAP;
  }

  /** Returns the size limit of one body, in bytes. */
  long largest() {
    return Math.min(LARGEST, room);
  }

  boolean tryHold(long bytes) {
    return held.getAndUpdate(now -> now + bytes <= room ? now + bytes : now) + bytes <= room;
  }

  void release(long bytes) {
    held.addAndGet(-bytes);
  }
}
