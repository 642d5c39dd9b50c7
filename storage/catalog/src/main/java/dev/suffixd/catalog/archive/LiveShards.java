package dev.suffixd.catalog.archive;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.catalog.system.PrivateFiles;
import dev.suffixd.catalog.upkeep.Rewrite;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.catalog.write.NewFiles;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.build.ShardBuilder;
import dev.suffixd.shard.read.Codecs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Shards that were rebuilt without their deleted documents, concatenated in an unlinked scratch
 * file. An archive starts with the sizes of its shards, so they must be built before it is sent.
 */
final class LiveShards implements AutoCloseable {
  private final Builds builds;
  private final ShardStore store;
  private final DataFolder folder;
  private @Nullable FileChannel scratch;

  LiveShards(Builds builds, ShardStore store, DataFolder folder) {
    this.builds = builds;
    this.store = store;
    this.folder = folder;
  }

  /** Appends the live documents of one of a version's shards, and returns the new shard. */
  ShardEntry add(Snapshot version, int shard, Monitor monitor) {
    Index index = version.index();
    Rewrite rewrite = Rewrite.ofLive(version, shard);
    Builds.Job job = rewrite.job(rewrite.cap(), store);
    UUID id = UUID.randomUUID();
    long bytes =
        builds.build(
            job,
            Codecs.current(index.settings().format()),
            monitor,
            builder -> write(builder, id, version));
    StoredFile file = new StoredFile(index.id() + "_" + id + "." + NewFiles.SHARD, id, bytes);
    return job.entry(file);
  }

  private long write(ShardBuilder builder, UUID id, Snapshot version) {
    try {
      if (scratch == null) {
        // The stored shards' size bounds the space needed. A backup must also work when the data
        // folder's disk is full.
        Path path =
            folder.scratchFile(
                version.version().shards().stream()
                    .filter(shard -> shard.deletions() != null)
                    .mapToLong(ShardEntry::bytes)
                    .sum());
        scratch = PrivateFiles.open(path, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
      }
      return builder.write(scratch, id);
    } catch (IOException e) {
      throw DatabaseException.of("build a shard without its deleted documents", e);
    }
  }

  /** Reads all the shards, in the order in which they were added. */
  InputStream read() throws IOException {
    return scratch == null
        ? InputStream.nullInputStream()
        : Channels.newInputStream(scratch.position(0));
  }

  @Override
  public void close() throws IOException {
    if (scratch != null) {
      scratch.close();
    }
  }
}
