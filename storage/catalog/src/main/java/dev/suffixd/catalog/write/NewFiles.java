package dev.suffixd.catalog.write;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.LiveShard;
import dev.suffixd.catalog.ShardEntry;
import dev.suffixd.catalog.ShardStore;
import dev.suffixd.catalog.StoredFile;
import dev.suffixd.catalog.Version;
import dev.suffixd.shard.Deletions;
import dev.suffixd.shard.DocumentSet;
import dev.suffixd.shard.DocumentTable;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** The files that are written for one version. Closing deletes them unless it was published. */
final class NewFiles implements AutoCloseable {
  private final Indexes indexes;
  private final Index index;
  private final List<StoredFile> files = new CopyOnWriteArrayList<>();

  NewFiles(Indexes indexes, Index index) {
    this.indexes = indexes;
    this.index = index;
  }

  Index index() {
    return index;
  }

  StoredFile put(String kind, ShardStore.Content content) {
    StoredFile file = indexes.store().put(index, kind, content);
    files.add(file);
    return file;
  }

  /** Returns a shard's entry with more documents deleted, or nothing if none is left. */
  Optional<ShardEntry> without(LiveShard shard, BitSet deleted) {
    DocumentTable documents = shard.shard().documents();
    DocumentSet live = shard.live().without(deleted, documents);
    if (live.size() == 0) {
      return Optional.empty();
    }
    StoredFile file = put("deleted", (out, id) -> Deletions.write(live, documents, out, id));
    ShardEntry entry = shard.entry();
    return Optional.of(
        new ShardEntry(entry.file(), entry.size(), file, live.size(), live.symbols()));
  }

  /** Makes the version the newest. Takes the commit lock held. */
  void publish(Version version) {
    // If the log fails, the version may be in it all the same: the next start decides.
    List<StoredFile> published = List.copyOf(files);
    files.clear();
    indexes.publish(new IndexVersion(index, version));
    indexes.tidy(() -> indexes.store().confirm(published));
  }

  @Override
  public void close() {
    indexes.tidy(() -> indexes.store().delete(files.stream().map(StoredFile::name).toList()));
  }
}
