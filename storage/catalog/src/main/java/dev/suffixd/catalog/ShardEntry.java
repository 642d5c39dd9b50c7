package dev.suffixd.catalog;

import dev.suffixd.shard.ShardSize;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A shard as one version lists it.
 *
 * @param file the shard
 * @param size what the shard holds, deleted documents included
 * @param deletions its documents that this version does not have, if there are any
 * @param documents its live documents, at least one
 * @param symbols their symbols
 */
public record ShardEntry(
    StoredFile file, ShardSize size, @Nullable StoredFile deletions, long documents, long symbols) {
  /** Returns the entry of a shard with no deletions. */
  public static ShardEntry whole(StoredFile file, ShardSize size) {
    return new ShardEntry(file, size, null, size.documents(), size.symbols());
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
