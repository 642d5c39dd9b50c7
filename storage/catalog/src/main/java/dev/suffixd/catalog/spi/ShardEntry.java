package dev.suffixd.catalog.spi;

import dev.suffixd.shard.ShardSize;
import dev.suffixd.succinct.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A shard as one version lists it.
 *
 * @param file the shard
 * @param size what the shard holds, deleted documents included
 * @param idBase is added to the ids that the shard stores for its documents
 * @param cap the shard size that its writer asked for, which background merges respect; or 0
 * @param deletions its documents that this version does not have, if there are any
 * @param documents its live documents, at least one
 * @param symbols their symbols
 */
@Internal
public record ShardEntry(
    StoredFile file,
    ShardSize size,
    long idBase,
    long cap,
    @Nullable StoredFile deletions,
    long documents,
    long symbols) {
  /** Returns the entry of a shard with no deletions. */
  public static ShardEntry whole(StoredFile file, ShardSize size, long idBase, long cap) {
    return new ShardEntry(file, size, idBase, cap, null, size.documents(), size.symbols());
  }

  /** Returns the entry of the same shard with other deletions. */
  public ShardEntry with(StoredFile deletions, long documents, long symbols) {
    return new ShardEntry(file, size, idBase, cap, deletions, documents, symbols);
  }

  /** Returns a bound on the size of the live documents. */
  public ShardSize liveSize() {
    return new ShardSize(documents, symbols, size.labelBytes());
  }

  /** Returns the shard's file and that of its deletions. */
  public List<StoredFile> files() {
    return deletions == null ? List.of(file) : List.of(file, deletions);
  }

  /** Returns the size of the files. */
  public long bytes() {
    return file.bytes() + (deletions == null ? 0 : deletions.bytes());
  }
}
