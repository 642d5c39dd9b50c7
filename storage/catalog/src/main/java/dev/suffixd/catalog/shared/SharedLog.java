package dev.suffixd.catalog.shared;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.SourceFolder;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.log.Edits;
import dev.suffixd.catalog.spi.Cluster;
import dev.suffixd.catalog.spi.Receipt;
import dev.suffixd.catalog.spi.VersionLog;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A node's copy of its cluster's log. Its own commits go to the cluster first.
 *
 * @param show makes a commit visible to readers, before any later one and before other nodes are
 *     told
 */
public record SharedLog(VersionLog local, Cluster cluster, Runnable show) implements VersionLog {
  @Override
  public void commit(List<Edit> edits) {
    cluster.commit(
        Edits.encode(edits),
        () -> {
          local.commit(edits);
          show.run();
        });
  }

  @Override
  public List<IndexVersion> indexes() {
    return local.indexes();
  }

  @Override
  public Optional<Version> version(Index index, long number) {
    return local.version(index, number);
  }

  @Override
  public void versions(Index index, Consumer<Version> visitor) {
    local.versions(index, visitor);
  }

  @Override
  public SortedMap<String, Long> tags(Index index) {
    return local.tags(index);
  }

  @Override
  public RetentionChange retention(@Nullable Index index) {
    return local.retention(index);
  }

  @Override
  public List<SourceFolder> folders(Index index) {
    return local.folders(index);
  }

  @Override
  public Optional<SourceFolder> folder(Index index, String path) {
    return local.folder(index, path);
  }

  @Override
  public Optional<Receipt> receipt(Index index, String request) {
    return local.receipt(index, request);
  }

  @Override
  public void receipts(Index index, BiConsumer<String, Receipt> visitor) {
    local.receipts(index, visitor);
  }

  @Override
  public void verify() {
    local.verify();
  }

  @Override
  public Set<String> garbage() {
    return local.garbage();
  }

  @Override
  public void close() {
    local.close();
  }
}
