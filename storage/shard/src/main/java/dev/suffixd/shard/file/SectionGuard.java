package dev.suffixd.shard.file;

import dev.suffixd.succinct.Guard;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Checks each chunk of a section at its first use, and fetches only that chunk from the disk. Once
 * an eighth of the chunks have been used, it checks the whole section: from then on reading in
 * order is cheaper than fetching chunk by chunk, and reads need no more tests.
 */
final class SectionGuard extends Guard {
  private static final int SHARE = 8;

  private final MappedFile file;
  private final SectionEntry entry;
  private final AtomicInteger used = new AtomicInteger();

  SectionGuard(MappedFile file, SectionEntry entry) {
    super(entry.shift(), entry.chunks());
    this.file = file;
    this.entry = entry;
  }

  /** Tells whether a section is so small that its first use checks it whole. */
  static boolean isNeedless(SectionEntry entry) {
    return entry.chunks() <= SHARE;
  }

  @Override
  protected boolean check(int chunk) {
    // Only one thread checks the rest, and damage there fails only the reads that meet it.
    if (used.incrementAndGet() == entry.chunks() / SHARE + 1 && file.isIntact(entry)) {
      return true;
    }
    if (!file.isIntact(entry, chunk)) {
      throw file.damagedIn(entry);
    }
    return false;
  }
}
