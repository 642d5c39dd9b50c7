package dev.suffixd.cluster.log;

import static java.util.Objects.requireNonNullElseGet;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a node's log current, and its calls from reading an old one.
 *
 * <p>A node answers only if it has read the head within the last {@link #LEASE}. So a writer that
 * cannot reach a node waits that long after a commit, and no longer. A node that cannot reach
 * ZooKeeper cannot tell whether the others can. It goes on answering only while the deep store has
 * shown, within the last {@link #STALE}, that nothing was committed.
 */
public final class Follower implements AutoCloseable {
  /** How long a read of the head counts as current. */
  public static final Duration LEASE = Duration.ofSeconds(3);

  /** How long a look at the deep store counts as current, without ZooKeeper. */
  static final Duration STALE = Duration.ofSeconds(15);

  /** Longer than ZooKeeper gets for an answer. */
  private static final Duration VERDICT = Duration.ofSeconds(10);

  private static final long ROUND_MILLIS = 500;

  private final ClusterLog log;
  private final Consumer<String> notes;
  private final Semaphore wakes = new Semaphore(0);
  private final Thread thread =
      Thread.ofPlatform().name("suffixd-follower").daemon().unstarted(this::run);

  /** When the latest successful read began. */
  private volatile long confirmed;

  /** When the latest look began that found no new commit in the deep store. */
  private volatile long vouched;

  /** Whether a call has waited since, and a read has failed. */
  private volatile boolean givenUp;

  private volatile @Nullable DatabaseException trouble;
  private volatile boolean closed;

  /** Applies the whole log, and then follows it. */
  public Follower(ClusterLog log, HeadStore heads, Consumer<String> notes) {
    this.log = log;
    this.notes = notes;
    heads.onChange(wakes::release);
    confirmed = System.nanoTime();
    vouched = confirmed;
    log.follow();
    thread.start();
  }

  private void run() {
    try {
      while (!closed) {
        var _ = wakes.tryAcquire(ROUND_MILLIS, TimeUnit.MILLISECONDS);
        wakes.drainPermits();
        round();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void round() {
    long start = System.nanoTime();
    try {
      log.follow();
      if (trouble != null) {
        notes.accept("the node follows the cluster's log again");
      }
      synchronized (this) {
        confirmed = start;
        givenUp = false;
        trouble = null;
        notifyAll();
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      if (trouble == null && !closed) {
        notes.accept("the node cannot follow the cluster's log: " + DatabaseException.forLog(e));
      }
      synchronized (this) {
        trouble = new DatabaseException(Reason.CLUSTER_UNAVAILABLE, DatabaseException.forLog(e));
        notifyAll();
      }
    }
  }

  /** Looks for commits in the deep store, if ZooKeeper has not answered lately. */
  public void lookIfCutOff() {
    if (!isWithin(LEASE, confirmed)) {
      look();
    }
  }

  /** Looks for commits in the deep store, which also shows if another cluster has adopted it. */
  public void look() {
    long start = System.nanoTime();
    if (log.hasAllMarked()) {
      vouched = start;
    }
  }

  private static boolean isWithin(Duration time, long since) {
    return System.nanoTime() - since <= time.toNanos();
  }

  /**
   * Waits until the log is current, or with {@code now} until it was read anew, or until ZooKeeper
   * is known to be away while the deep store has no new commit. Otherwise it throws.
   */
  public void catchUp(boolean now) {
    if (!isCurrent(now)
        && (!givenUp
            || log.isBehind()
            || !(isWithin(STALE, confirmed) || isWithin(STALE, vouched)))) {
      throw new DatabaseException(
          Reason.CLUSTER_UNAVAILABLE,
          "this node may be behind its cluster (%s); try again, ask another node, or name a version by its number"
              .formatted(why().getMessage()));
    }
  }

  private boolean isCurrent(boolean now) {
    long since = System.nanoTime() - (now ? 0 : LEASE.toNanos());
    return confirmed - since >= 0 || (!givenUp && awaitOrGiveUp(since));
  }

  /** A short break, such as ZooKeeper's own election, is waited out. */
  private synchronized boolean awaitOrGiveUp(long since) {
    BooleanSupplier current = () -> confirmed - since >= 0;
    if (!await(LEASE, () -> givenUp || current.getAsBoolean())) {
      givenUp = await(VERDICT, () -> trouble != null || current.getAsBoolean()) && trouble != null;
    }
    return current.getAsBoolean();
  }

  private DatabaseException why() {
    return requireNonNullElseGet(
        trouble,
        () ->
            new DatabaseException(
                Reason.CLUSTER_UNAVAILABLE, "the cluster's log is slow to arrive"));
  }

  /** Waits for an entry, and tells whether it came. */
  public boolean awaitEntry(long sequence) {
    return log.sequence() >= sequence || await(LEASE, () -> log.sequence() >= sequence);
  }

  private synchronized boolean await(Duration most, BooleanSupplier condition) {
    wakes.release();
    long end = System.nanoTime() + most.toNanos();
    try {
      while (!condition.getAsBoolean()) {
        if (end - System.nanoTime() <= 0) {
          return false;
        }
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
      return true;
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    }
  }

  /** Returns why the node is behind, unless it is current. */
  public Optional<DatabaseException> trouble() {
    return isCurrent(false) ? Optional.empty() : Optional.of(why());
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    // It may be in a read of the deep store, which an interrupt does not end.
    Uninterruptibles.joinUninterruptibly(thread, 2, TimeUnit.SECONDS);
  }
}
