package dev.suffixd.cluster.log;

import static java.util.Objects.requireNonNull;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Member;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.cluster.store.DeepStore;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A node's end of the cluster's log. A commit uploads an {@link Entry} and then moves the head to
 * it by one compare-and-set. A new writer moves the head first, so no commit of an older one
 * succeeds, whatever that believes. The commit's {@link Commits mark} then shows if ZooKeeper has
 * lost commits, or another cluster has taken the deep store. Safe to share between threads.
 */
public final class ClusterLog {
  /** Bounds the entries that a starting node reads. */
  private static final int CHECKPOINT_AFTER = 200;

  /** A listing that runs beside the deletion of marks must still find some. */
  private static final int SPARED_MARKS = 20;

  private static final Comparator<Head> ORDER =
      Comparator.comparingLong(Head::sequence).thenComparingInt(Head::version);

  private final HeadStore heads;
  private final DeepStore deep;
  private final Commits commits;
  private final Member member;
  private final String node;

  /**
   * What the member has applied; null if it has to start from a checkpoint. Set under this lock.
   */
  private volatile @Nullable Head applied;

  private volatile boolean writer;
  private long checkpoint;
  private int attempts;

  /** The newest entry that is known to be committed. */
  private final AtomicReference<String> seen = new AtomicReference<>("");

  /** Keeps the catalog of a node with that name. */
  public ClusterLog(HeadStore heads, DeepStore deep, Member member, String node) {
    this.heads = heads;
    this.deep = deep;
    this.commits = new Commits(deep);
    this.member = member;
    this.node = node;
  }

  /** Returns the number of the newest entry that is applied. */
  public long sequence() {
    Head head = applied;
    return head == null ? -1 : head.sequence();
  }

  /** Returns the node that last became the writer, if any did. */
  public String writer() {
    Head head = applied;
    return head == null ? "" : head.writer();
  }

  /** Tells whether this node is the writer, as far as it knows. */
  public boolean isWriter() {
    return writer;
  }

  /** Tells whether this node knows of a commit that it has not applied. */
  boolean isBehind() {
    Head head = applied;
    return head == null || head.lacks(requireNonNull(seen.get()));
  }

  /** Applies what other nodes have committed. Throws if the head has gone back. */
  public void follow() {
    Head before = applied;
    String committed = requireNonNull(seen.get());
    Head newest = heads.current();
    if (newest.lacks(committed)) {
      throw commits.pastHead();
    }
    see(newest.entry());
    if (!newest.equals(before)) {
      apply(before, newest);
    }
  }

  private void see(String committed) {
    seen.accumulateAndGet(
        committed, (old, next) -> Entry.sequence(next) > Entry.sequence(old) ? next : old);
  }

  /** Learns of commits from the deep store alone, and tells whether all of them are applied. */
  boolean hasAllMarked() {
    Head head = applied;
    if (head == null) {
      return false;
    }
    List<String> marked = commits.marked();
    List<String> lacked = marked.stream().filter(head::lacks).toList();
    lacked.forEach(entry ->
        seen.updateAndGet(old -> Entry.sequence(entry) >= Entry.sequence(old) ? entry : old));
    // A shared folder that is not mounted looks empty.
    return !marked.isEmpty() && lacked.isEmpty();
  }

  /** Follows, and throws if the deep store has a commit that the head lacks. */
  private void audit() {
    hasAllMarked();
    follow();
  }

  /** Takes a head that was read while {@code before} was applied. */
  private synchronized void apply(@Nullable Head before, Head newest) {
    Head known = applied;
    if (known != null && !known.equals(before) && ORDER.compare(newest, known) <= 0) {
      return;
    }
    resign();
    Deque<Entry> missed = new ArrayDeque<>();
    for (String name = newest.entry();
        !name.isEmpty() && (known == null || !name.equals(known.entry()));
        name = missed.getFirst().previous()) {
      missed.addFirst(Entry.read(deep, name));
    }
    change(
        newest,
        () ->
            missed.forEach(entry -> {
              if (entry.isCheckpoint()) {
                member.restore(entry.edits());
              } else if (entry.edits().length > 0) {
                member.follow(entry.edits());
              }
            }));
  }

  private void change(Head next, Runnable locally) {
    boolean done = false;
    try {
      locally.run();
      done = true;
    } finally {
      applied = done ? next : null;
    }
  }

  /**
   * Becomes the writer, and runs {@code fenced} before it takes changes. Throws if another node has
   * just moved the head.
   */
  public void takeOver(Runnable fenced) {
    member.lead(() -> {
      fence();
      fenced.run();
    });
    synchronized (this) {
      writer = writer().equals(node);
      if (!writer) {
        resign();
      }
    }
  }

  private synchronized void fence() {
    follow();
    audit();
    Head head = requireNonNull(applied);
    move(head.next(head.entry(), node));
    applied = head.next(head.entry(), node);
    // Also sorts after whatever the last writer uploaded and did not commit.
    append(new Entry("", member.checkpoint()), () -> {});
  }

  /** Stops being the writer. */
  public synchronized void resign() {
    writer = false;
    member.resign();
  }

  /** Throws unless this node was still the deep store's one writer after this call began. */
  public void confirm() {
    audit();
    checkWriter();
  }

  private void checkWriter() {
    if (!writer) {
      throw deposed();
    }
  }

  private static DatabaseException deposed() {
    return new DatabaseException(
        Reason.CLUSTER_UNAVAILABLE,
        "another node has become the cluster's writer, so nothing was changed; try again");
  }

  /** Commits edits, applies them by {@code locally}, and returns the entry's number. */
  public synchronized long commit(byte[] edits, Runnable locally) {
    checkWriter();
    append(new Entry(requireNonNull(applied).entry(), edits), locally);
    return sequence();
  }

  /** Writes a checkpoint if one is due, and deletes old marks, which every commit lists. */
  public void compact() {
    long newest;
    synchronized (this) {
      if (!writer || sequence() - checkpoint < CHECKPOINT_AFTER) {
        return;
      }
      append(new Entry("", member.checkpoint()), () -> {});
      newest = checkpoint;
    }
    commits.deleteBefore(newest - SPARED_MARKS);
  }

  /** Returns the log's files that no node needs, with when they were written. */
  public SortedMap<String, Instant> obsolete() throws IOException {
    SortedMap<String, Instant> files = deep.list(Entry.FOLDER);
    synchronized (this) {
      files
          .keySet()
          .removeIf(name ->
              !Entry.isName(name.replaceFirst("\\.partial$", ""))
                  || Entry.sequence(name) >= checkpoint);
    }
    return files;
  }

  private void append(Entry entry, Runnable locally) {
    Head head = requireNonNull(applied);
    Head next = head.next(Entry.nameAfter(head, attempts++), node);
    entry.write(deep, next.entry());
    move(next);
    try {
      change(next, locally);
      see(next.entry());
      commits.mark(next.entry());
      if (!hasAllMarked()) {
        follow();
      }
    } catch (RuntimeException e) {
      throw uncertain(e);
    }
    checkpoint = entry.isCheckpoint() ? next.sequence() : checkpoint;
  }

  private void move(Head next) {
    boolean moved;
    try {
      moved = heads.replace(next);
    } catch (RuntimeException e) {
      throw uncertain(e);
    }
    if (!moved) {
      resign();
      throw deposed();
    }
  }

  /** The next writer's own move of the head decides the matter. */
  private DatabaseException uncertain(RuntimeException cause) {
    resign();
    return new DatabaseException(
        Reason.CLUSTER_UNAVAILABLE,
        "the change may or may not have been made, so check, or repeat it with the same request id:"
            + " "
            + DatabaseException.forLog(cause),
        Map.of(VersionLog.UNCERTAIN, "true"),
        cause);
  }
}
