package dev.suffixd.catalog.upkeep;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.store.FileStamp;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.Deletions;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.ShardFileException;
import dev.suffixd.shard.read.Shard;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Function;

/**
 * Checks stored files against their checksums and their entries, reading them anew from the store.
 */
public record FileChecks(ShardStore store, Builds builds, IndexSettings settings) {
  /** Maps a shard for one piece of work, and checks it again if the file changed meanwhile. */
  public static <T> T open(Path file, UUID id, Function<Shard, T> work) {
    try {
      FileStamp stamp = FileStamp.of(file);
      try (Shard shard = Shard.open(file, id)) {
        return shard.read(() -> {
          T result = work.apply(shard);
          if (stamp.isStale()) {
            shard.checkSections(Monitor.NONE);
          }
          return result;
        });
      }
    } catch (ShardFileException e) {
      throw DatabaseException.of(e);
    } catch (IOException e) {
      throw DatabaseException.of("read " + file, e);
    }
  }

  /** The same for its documents. If a node's copy is damaged, the work runs again on a new one. */
  static <T> T openDocuments(ShardStore store, StoredFile file, Function<Shard, T> work) {
    Path path = store.documents(file);
    try {
      return open(path, file.id(), work);
    } catch (DatabaseException e) {
      if (e.reason() != Reason.DAMAGED_FILE || !store.refetch(path)) {
        throw e;
      }
      return open(path, file.id(), work);
    }
  }

  /**
   * Throws unless a shard's file is whole. The monitor hears of its symbols.
   *
   * @param deep whether to also build the shard again from its own text, and compare
   */
  public ShardEntry checkShard(ShardEntry entry, boolean deep, Monitor monitor) {
    return checkShard(store.original(entry.file()), entry, deep, monitor);
  }

  /** The same, for the file at a path. */
  public ShardEntry checkShard(Path path, ShardEntry entry, boolean deep, Monitor monitor) {
    return open(
        path,
        entry.file().id(),
        shard -> {
          shard.checkSections(monitor);
          if (!shard.size().equals(entry.size()) || !shard.format().equals(settings.format())) {
            throw shard.damaged("holds something else than its version says");
          }
          if (deep) {
            compareWithRebuilt(shard, path, entry, monitor);
          } else {
            monitor.worked(entry.size().symbols());
          }
          return entry;
        });
  }

  /** Returns a shard's live documents, and throws unless they are those that its entry counts. */
  public DocumentSet live(ShardEntry entry, Shard shard) {
    DocumentTable table = shard.documents();
    DocumentSet live = DocumentSet.all(table);
    StoredFile deletions = entry.deletions();
    if (deletions != null) {
      try {
        live =
            live.without(
                Deletions.read(store.original(deletions), deletions.id(), table.count()), table);
      } catch (IOException e) {
        throw DatabaseException.of("read " + store.path(deletions), e);
      }
    }
    if (live.size() == 0 || live.size() != entry.documents() || live.symbols() != entry.symbols()) {
      throw shard.damaged("has other live documents than its version says");
    }
    return live;
  }

  /** The same documents always give the same file, so this checks every structure of any layout. */
  private void compareWithRebuilt(Shard shard, Path path, ShardEntry entry, Monitor monitor) {
    DocumentTable table = shard.documents();
    Builds.Job job =
        new Builds.Job(
            shard.size(),
            0,
            table.id(table.count() - 1),
            sink ->
                Rewrite.copy(
                    shard,
                    DocumentSet.all(table),
                    (document, symbols) -> sink.add(document, inAlphabet(symbols, shard))));
    boolean same =
        builds.build(
            job,
            settings,
            monitor,
            builder -> {
              MessageDigest rebuilt = Digest.hasher();
              MessageDigest stored = Digest.hasher();
              try (InputStream in = Files.newInputStream(path)) {
                builder.write(Channels.newChannel(hashing(rebuilt)), entry.file().id());
                in.transferTo(hashing(stored));
              } catch (IOException e) {
                throw DatabaseException.of("read " + path, e);
              }
              return Digest.of(rebuilt).equals(Digest.of(stored));
            });
    if (!same) {
      throw shard.damaged("holds an index that does not fit its text");
    }
  }

  private static OutputStream hashing(MessageDigest hasher) {
    return new DigestOutputStream(OutputStream.nullOutputStream(), hasher);
  }

  private InputStream inAlphabet(InputStream symbols, Shard shard) {
    return new FilterInputStream(symbols) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        byte[] stored = Arrays.copyOfRange(into, offset, offset + Math.max(0, count));
        if (settings.alphabet().normalize(stored) >= 0
            || !Arrays.equals(stored, 0, stored.length, into, offset, offset + stored.length)) {
          throw shard.damaged("holds a symbol outside its alphabet");
        }
        return count;
      }
    };
  }
}
