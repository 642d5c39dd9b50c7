package dev.suffixd.shard.file;

import com.sun.management.OperatingSystemMXBean;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Verifies each chunk of a mapped file when {@link CheckedReads} first touches it, and fetches only
 * that chunk from the disk. It also decides when verifying whole sections has become cheaper.
 */
public final class ChunkChecks implements AutoCloseable {
  /** The open files, by the scope that all slices of a mapping share. */
  private static final Map<MemorySegment.Scope, ChunkChecks> OPEN = new ConcurrentHashMap<>();

  /**
   * How much work on single chunks a file gets. Either limit takes about as long as verifying the
   * whole file, so the total is at most twice that of the better method.
   *
   * @param reads the checked reads
   * @param bytes the bytes of verified chunks. This limit holds only if the open files fit in
   *     memory, since otherwise a section that is read whole would not stay there.
   */
  public record Budget(long reads, long bytes) {
    /** Loading the checking readers takes longer than verifying a file of this size. */
    private static final long SMALL_FILE = 32 << 20;

    /** Verifies whole sections from the start. */
    public static final Budget NONE = new Budget(0, 0);

    /**
     * Returns the usual budget for a file. It assumes that a checked read takes as long as
     * verifying 32 bytes, and that a disk reads single chunks about 16 times slower than whole
     * sections.
     */
    public static Budget usual(Sections file) {
      long size = file.file().bytes().byteSize();
      boolean worthwhile = size > SMALL_FILE && file.entries().anyMatch(part -> part.chunks() > 1);
      return worthwhile ? new Budget(size / 32, size / 16) : NONE;
    }
  }

  private final Sections sections;
  private final Sections unverified;
  private final MappedFile file;
  private final Budget budget;
  private final SectionEntry[] entries;
  private final long[] starts;

  /** A bit for each verified chunk. A race can only lose a bit, which costs a second check. */
  private final long[][] verified;

  private final AtomicLong bytes = new AtomicLong();
  private volatile boolean spent;

  /** Threads race on this count, so it may be too low. */
  private long reads;

  /** Starts to check a file's reads. It must be closed only after the file is unmapped. */
  public ChunkChecks(Sections sections, Budget budget) {
    this.sections = sections;
    this.unverified = sections.unverified();
    this.file = unverified.file();
    this.budget = budget;
    this.entries = sections.entries().toArray(SectionEntry[]::new);
    this.starts = new long[entries.length];
    this.verified = new long[entries.length][];
    for (int i = 0; i < entries.length; i++) {
      starts[i] = entries[i].offset();
      verified[i] = new long[Math.ceilDiv(entries[i].chunks(), Long.SIZE)];
    }
    OPEN.put(file.bytes().scope(), this);
  }

  /** Returns the sections unverified, for readers that use only {@link CheckedReads}. */
  public Sections sections() {
    return unverified;
  }

  /** Tells whether the budget is used up, so that readers should verify whole sections. */
  public boolean isSpent() {
    return spent;
  }

  /** Gives up the rest of the budget. */
  public void spend() {
    spent = true;
  }

  /** Verifies the chunks under some bytes, if they belong to an open file. */
  static void check(MemorySegment segment, long offset, long length) {
    ChunkChecks checks = OPEN.get(segment.scope());
    if (checks != null && length != 0) {
      Objects.checkFromIndexSize(offset, length, segment.byteSize());
      checks.check(segment.address() - checks.file.bytes().address() + offset, length);
    }
  }

  private void check(long offset, long length) {
    if (!spent && ++reads > budget.reads()) {
      spent = true;
    }
    int found = Arrays.binarySearch(starts, offset);
    int section = found >= 0 ? found : -found - 2;
    SectionEntry entry = entries[section];
    int last = entry.chunkAt(offset + length - 1);
    for (int chunk = entry.chunkAt(offset); chunk <= last; chunk++) {
      if ((verified[section][chunk / Long.SIZE] & 1L << chunk) == 0) {
        verify(entry, chunk, verified[section]);
      }
    }
  }

  private void verify(SectionEntry entry, int chunk, long[] bits) {
    if (spent) {
      sections.section(entry.name());
      Arrays.fill(bits, -1);
      return;
    }
    if (!file.isIntact(entry, chunk)) {
      throw file.damagedIn(entry);
    }
    bits[chunk / Long.SIZE] |= 1L << chunk;
    long size = entry.end(chunk) - entry.start(chunk);
    long before = bytes.getAndAdd(size);
    if (before <= budget.bytes() && before + size > budget.bytes() && allFitInMemory()) {
      spent = true;
    }
  }

  private static boolean allFitInMemory() {
    return OPEN.values().stream().mapToLong(each -> each.file.bytes().byteSize()).sum()
        <= ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
  }

  @Override
  public void close() {
    OPEN.remove(file.bytes().scope());
  }
}
