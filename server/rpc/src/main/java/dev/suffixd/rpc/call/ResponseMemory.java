package dev.suffixd.rpc.call;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.shard.Monitor;
import io.grpc.Context;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;

/**
 * Limits the memory of responses that are being built or are waiting for their clients. While the
 * budget is used up, streams wait before their next page. If unread responses alone use it up, the
 * calls with the oldest unread responses are reset. Only a reset frees their bytes, since a status
 * would queue behind them.
 */
final class ResponseMemory {
  /** The bytes that are reserved for a page until it is sent. */
  private static final long PAGE_BYTES = 1 << 20;

  /** A client that reads within this time is never reset. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** The grace time for a stream with no cursor, which cannot be resumed after a reset. */
  private static final long NO_CURSOR_GRACE_NANOS = TimeUnit.SECONDS.toNanos(20);

  private static final long POLL_MILLIS = 100;

  private final long budget;

  /** The shares that hold bytes, ordered by when their amounts last changed. */
  private final Set<Share> holders = new LinkedHashSet<>();

  private final LongSupplier nanos;
  private long held;

  /** The part of {@link #held} that has been sent but not read. */
  private long heldUnread;

  ResponseMemory(long budget, LongSupplier nanos) {
    this.nanos = nanos;
    this.budget = Math.max(budget, PAGE_BYTES);
  }

  /** What one call holds. */
  final class Share {
    private final Context.CancellableContext call;
    private final long grace;

    /** The room that must be free for its next page. */
    private final long needed;

    private volatile long reserved;
    private volatile long unread;
    private long since;
    private volatile boolean ended;
    private volatile boolean watched;

    Share(Context.CancellableContext call, boolean hasCursor) {
      this.grace = hasCursor ? GRACE_NANOS : NO_CURSOR_GRACE_NANOS;
      // A stream with the long grace time leaves a quarter of the budget free, so that it cannot
      // block other streams.
      this.needed = hasCursor ? PAGE_BYTES : Math.min(budget, PAGE_BYTES + budget / 4);
      this.call = call;
    }

    /** Waits until there is room for a page, and keeps it until {@link #endPage}. */
    void startPage(Monitor monitor) {
      endWithCall();
      while (!tryReserve(this)) {
        monitor.worked(0);
        reclaim(needed);
        awaitRoom(needed);
      }
    }

    void endPage() {
      if (reserved > 0) {
        change(this, -reserved, 0);
      }
    }

    /** Notes a response that goes to the transport. */
    void sent(long bytes) {
      endWithCall();
      change(this, -reserved, bytes);
      reclaim(0);
    }

    /** Notes that the transport holds no more of its responses. */
    void read() {
      if (unread > 0) {
        change(this, 0, -unread);
      }
    }

    /**
     * Frees this share when the call ends. The listener is added late, since most calls are short
     * and never hold any bytes.
     */
    private void endWithCall() {
      if (!watched) {
        watched = true;
        call.addListener(_ -> end(), Runnable::run);
      }
    }

    private void end() {
      synchronized (ResponseMemory.this) {
        change(this, -reserved, -unread);
        ended = true;
      }
    }
  }

  private synchronized boolean tryReserve(Share share) {
    if (held - share.reserved + share.needed > budget) {
      return false;
    }
    change(share, PAGE_BYTES - share.reserved, 0);
    return true;
  }

  private synchronized void change(Share share, long reserved, long unread) {
    if (share.ended) {
      return;
    }
    long before = share.reserved + share.unread;
    share.reserved = Math.max(0, share.reserved + reserved);
    heldUnread += Math.max(-share.unread, unread);
    share.unread = Math.max(0, share.unread + unread);
    long after = share.reserved + share.unread;
    held += after - before;
    holders.remove(share);
    if (after > 0) {
      share.since = nanos.getAsLong();
      holders.add(share);
    }
    if (after < before) {
      notify();
    }
  }

  @SuppressWarnings(
      "WaitNotInLoop") // The loop is in startPage, which also checks for cancellation.
  private synchronized void awaitRoom(long needed) {
    try {
      if (held + needed > budget) {
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    }
  }

  /**
   * Resets the overdue calls: gRPC resets a stream whose context is cancelled with a timeout.
   * Cancelling may take a transport's lock.
   */
  private void reclaim(long wanted) {
    overdue(wanted).forEach(share -> share.call.cancel(new TimeoutException("not read")));
  }

  /**
   * Returns the shares to reset. A page that is slow to build only loses its reservation, so that
   * it blocks no other call.
   */
  private synchronized List<Share> overdue(long wanted) {
    List<Share> unread = new ArrayList<>();
    long now = nanos.getAsLong();
    for (Share share : held + wanted > budget ? List.copyOf(holders) : List.<Share>of()) {
      if (held + wanted <= budget || now - share.since < GRACE_NANOS) {
        break;
      }
      if (share.unread == 0) {
        share.endPage();
      } else if (heldUnread + wanted > budget && now - share.since >= share.grace) {
        unread.add(share);
        share.end();
      }
    }
    return unread;
  }
}
