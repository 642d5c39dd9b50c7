package dev.suffixd.shard.check;

import dev.suffixd.shard.codec.ShardHeader;
import dev.suffixd.shard.codec.documents.StoredDocuments;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.succinct.Internal;
import java.lang.foreign.MemorySegment;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/**
 * Compares the sections of a rebuilt shard with those of the stored one. Equal sections give equal
 * answers, so this usually avoids the far slower {@link AnswerComparison}. Unequal sections prove
 * nothing, since another writer may have encoded the same structure differently.
 */
@Internal
public final class SectionComparison implements SectionWriter {
  /** The sections that the rebuilt shard takes as its input. */
  private static final Set<String> SOURCES = Set.of(ShardHeader.SECTION, StoredDocuments.IDS);

  private final Sections stored;
  private final Set<String> equal = ConcurrentHashMap.newKeySet();
  private final Set<String> written = ConcurrentHashMap.newKeySet();

  /** Takes the stored shard. */
  public SectionComparison(Shard shard) {
    this.stored = shard.sections();
  }

  @Override
  public void add(String name, int parts, IntFunction<MemorySegment> part) {
    written.add(name);
    if (SOURCES.contains(name)
        || (stored.sizes().containsKey(name) && matches(name, parts, part))) {
      equal.add(name);
    }
  }

  private boolean matches(String name, int parts, IntFunction<MemorySegment> part) {
    MemorySegment rest = stored.section(name);
    for (int i = 0; i < parts; i++) {
      MemorySegment next = part.apply(i);
      if (next.byteSize() > rest.byteSize()
          || next.mismatch(rest.asSlice(0, next.byteSize())) >= 0) {
        return false;
      }
      rest = rest.asSlice(next.byteSize());
    }
    return rest.byteSize() == 0;
  }

  /** Tells whether both shards have the same sections, with the same content. */
  public boolean isEqual() {
    return equal.equals(written) && equal.equals(stored.sizes().keySet());
  }
}
