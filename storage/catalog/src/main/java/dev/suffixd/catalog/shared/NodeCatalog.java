package dev.suffixd.catalog.shared;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.log.Edits;
import dev.suffixd.catalog.spi.HeldShard;
import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.catalog.spi.Member;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.write.BuildRequest;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.catalog.write.NewFiles;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.read.Codecs;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Keeps a node's catalog in step with its cluster. */
public final class NodeCatalog implements Member {
  private final Indexes indexes;
  private final VersionLog local;
  private final Builds builds;
  private final Consumer<Index> erased;

  /** Calls {@code erased} for each index whose files have been permanently deleted. */
  public NodeCatalog(Indexes indexes, VersionLog local, Builds builds, Consumer<Index> erased) {
    this.indexes = indexes;
    this.local = local;
    this.builds = builds;
    this.erased = erased;
  }

  @Override
  public void follow(byte[] bytes) {
    List<VersionLog.Edit> edits = Edits.decode(bytes);
    List<IndexVersion> before = indexes.list();
    local.commit(edits);
    indexes.refresh();
    for (VersionLog.Edit edit : edits) {
      switch (edit) {
        case VersionLog.RemoveIndex(Index index) -> forget(index);
        case VersionLog.RemoveVersion(Index index, long number) ->
            indexes.tidy(() -> indexes.reads().forget(index, read -> read == number));
        case VersionLog.AddGarbage garbage -> indexes.files().discard(garbage.files());
        case VersionLog.RemoveGarbage garbage -> destroy(garbage.files(), before);
        default -> {}
      }
    }
  }

  private void forget(Index index) {
    erased.accept(index);
    indexes.tidy(() -> indexes.reads().forget(index, _ -> true));
  }

  /**
   * Deletes files even while calls hold them. That happens only after a purge, or if the writer
   * could not reach this node.
   */
  private void destroy(Collection<String> files, List<IndexVersion> owners) {
    files.forEach(file -> indexes.files().revoke(file, DatabaseException.purged()));
    indexes.files().discard(files);
    indexes.tidy(() -> indexes.store().forget(files));
    owners.stream()
        .map(IndexVersion::index)
        .filter(index -> files.stream().anyMatch(file -> file.startsWith(index.id().toString())))
        .forEach(erased);
  }

  @Override
  public byte[] checkpoint() {
    List<VersionLog.Edit> edits = new ArrayList<>();
    for (IndexVersion each : local.indexes()) {
      Index index = each.index();
      edits.add(new VersionLog.AddIndex(index));
      edits.add(new VersionLog.SetRetention(index, local.retention(index)));
      local.folders(index).forEach(folder -> edits.add(new VersionLog.SetFolder(index, folder)));
      local.versions(index, version -> edits.add(new VersionLog.AddVersion(index, version)));
      local
          .tags(index)
          .forEach((tag, number) -> edits.add(new VersionLog.SetTag(index, tag, number)));
      local.receipts(
          index,
          (request, receipt) -> edits.add(new VersionLog.AddReceipt(index, request, receipt)));
    }
    edits.add(new VersionLog.SetRetention(null, local.retention(null)));
    edits.add(new VersionLog.AddGarbage(local.garbage()));
    return Edits.encode(edits);
  }

  @Override
  public void restore(byte[] checkpoint) {
    List<IndexVersion> before = indexes.list();
    Set<String> gone = known();
    List<VersionLog.Edit> edits = new ArrayList<>();
    local.indexes().forEach(each -> edits.add(new VersionLog.RemoveIndex(each.index())));
    edits.add(new VersionLog.RemoveGarbage(local.garbage()));
    edits.add(new VersionLog.SetRetention(null, RetentionChange.NONE));
    edits.addAll(Edits.decode(checkpoint));
    local.commit(edits);
    indexes.refresh();
    gone.removeAll(known());
    indexes.files().discard(local.garbage());
    destroy(gone, before);
    before.stream()
        .map(IndexVersion::index)
        .filter(index ->
            indexes.find(index.name()).filter(now -> now.index().id().equals(index.id())).isEmpty())
        .forEach(this::forget);
  }

  private Set<String> known() {
    Set<String> names = new HashSet<>(local.garbage());
    files().keySet().forEach(file -> names.add(file.name()));
    return names;
  }

  @Override
  public void lead(Runnable fence) {
    indexes.lead(fence);
  }

  @Override
  public void resign() {
    indexes.role().resign();
  }

  @Override
  public Map<StoredFile, Integer> files() {
    Map<StoredFile, Integer> files = new HashMap<>();
    for (IndexVersion each : local.indexes()) {
      int copies = each.index().settings().replicasOrDefault();
      local.versions(
          each.index(), version -> version.files().forEach(file -> files.put(file, copies)));
    }
    return files;
  }

  @Override
  public Set<String> garbage() {
    return local.garbage();
  }

  @Override
  public Set<String> leases() {
    return local.garbage().stream().filter(indexes.files()::isHeld).collect(Collectors.toSet());
  }

  @Override
  public void deleteGarbage(Collection<String> files) {
    indexes.checkWritable();
    indexes.garbage().delete(files);
  }

  @Override
  public Map<Long, Instant> reads(UUID id) {
    Map<Long, Instant> times = new HashMap<>();
    for (IndexVersion each : indexes.list()) {
      if (each.index().id().equals(id)) {
        times.putAll(indexes.reads().of(each.index()));
        indexes.open().held(id).forEach(number -> times.put(number, indexes.now()));
      }
    }
    return times;
  }

  @Override
  public StoredFile build(InputStream in, Monitor monitor) {
    try {
      BuildRequest request = BuildRequest.read(in);
      StoredFile file =
          builds.build(
              request.job(),
              Codecs.current(request.index().settings().format()),
              monitor,
              builder ->
                  indexes
                      .store()
                      .put(request.index(), request.id(), NewFiles.SHARD, builder::write));
      try {
        monitor.worked(0);
      } catch (DatabaseException e) {
        // The writer gave up during the upload, perhaps for a purge.
        indexes.tidy(() -> indexes.store().delete(List.of(file.name())));
        throw e;
      }
      // From here on, the writer is responsible for the file.
      indexes.store().confirm(List.of(file));
      return file;
    } catch (IOException e) {
      throw DatabaseException.of("read a shard's documents", e);
    }
  }

  @Override
  public HeldShard hold(ShardEntry shard) {
    indexes.files().hold(List.of(shard));
    return new HeldShard() {
      @Override
      public <T> T read(Function<LiveShard, T> work) {
        return indexes.files().read(shard, false, work);
      }

      @Override
      public void close() {
        indexes.files().release(List.of(shard));
      }
    };
  }

  @Override
  public void unmap(String file) {
    indexes
        .files()
        .unmap(
            file,
            new DatabaseException(Reason.CLUSTER_UNAVAILABLE, "the shard has left this node"));
  }
}
