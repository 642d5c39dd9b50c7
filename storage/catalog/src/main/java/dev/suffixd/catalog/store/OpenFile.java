package dev.suffixd.catalog.store;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.shard.documents.Deletions;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.read.Shard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An open file: a shard with all its documents, or a file of deletions with the documents that
 * remain live.
 */
final class OpenFile {
  /** A mapped shard, and its file's stamp from before any part of it was checked. */
  record Mapping(Shard shard, ChangeCheck check) implements AutoCloseable {
    @Override
    public void close() {
      check.close();
      shard.close();
    }
  }

  /** Documents, and the {@link Shard#serial} of the mapping that they were counted on. */
  private record Live(DocumentSet documents, long serial) {}

  final StoredFile file;
  private final long idBase;

  /** Guarded by {@link OpenFiles}, as is the next. */
  int holders;

  boolean discarded;

  /** The error that readers get if the file is unmapped while they read it. */
  volatile @Nullable DatabaseException failure;

  private final ShardStore store;
  private final BooleanSupplier stopping;
  private volatile boolean revoked;
  private volatile int changes;
  private volatile @Nullable Mapping whole;
  private volatile @Nullable Mapping outline;
  private volatile @Nullable Live live;

  OpenFile(StoredFile file, long idBase, ShardStore store, BooleanSupplier stopping) {
    this.idBase = idBase;
    this.file = file;
    this.store = store;
    this.stopping = stopping;
  }

  Mapping whole() {
    Mapping known = whole;
    return known != null ? known : openWhole();
  }

  private synchronized Mapping openWhole() {
    Mapping opened = whole != null ? whole : map(() -> store.path(file));
    whole = opened;
    return opened;
  }

  Mapping outline() {
    Mapping known = outline;
    return known != null
        ? known
        : store.outline(file).map(this::openOutline).orElseGet(this::whole);
  }

  private synchronized Mapping openOutline(Path path) {
    Mapping opened = outline != null ? outline : map(() -> path);
    outline = opened;
    return opened;
  }

  private Mapping map(Supplier<Path> where) {
    if (stopping.getAsBoolean()) {
      throw DatabaseException.stopping();
    }
    checkNotRevoked();
    Path path = where.get();
    try {
      FileStamp stamp = FileStamp.of(path);
      stamp.awaitNextTick();
      return new Mapping(Shard.open(path, file.id(), idBase), new ChangeCheck(stamp));
    } catch (IOException e) {
      throw DatabaseException.of("map " + path, e);
    }
  }

  /** Tells whether a mapping's file has changed. If so, its next use maps and checks it anew. */
  boolean dropIfStale(@Nullable Mapping mapping) {
    if (mapping == null || !mapping.check().isStale()) {
      return false;
    }
    synchronized (this) {
      if (mapping.equals(whole) || mapping.equals(outline)) {
        changes = changes + 1;
        close();
      }
    }
    return true;
  }

  /** Returns how often the file has changed under a mapping, up to now. */
  int countChanges() {
    var _ = dropIfStale(whole) || dropIfStale(outline);
    return changes;
  }

  /** Tells whether a mapping that was handed out may have been closed for a change. */
  boolean hasChanged() {
    return changes > 0;
  }

  DocumentSet live(Shard of, boolean isDeletions) {
    Live known = live;
    if (known == null || known.serial() != of.serial()) {
      DocumentTable table = of.documents();
      DocumentSet all = DocumentSet.all(table);
      known = new Live(isDeletions ? all.without(deleted(table.count()), table) : all, of.serial());
      live = known;
    }
    return known.documents();
  }

  private BitSet deleted(int documents) {
    try {
      return Deletions.read(store.path(file), file.id(), documents);
    } catch (IOException e) {
      throw DatabaseException.of("read " + store.path(file), e);
    }
  }

  /** Makes every further use fail. */
  void revoke(DatabaseException failure) {
    this.failure = failure;
    revoked = true;
    close();
  }

  void checkNotRevoked() {
    if (revoked) {
      throw Objects.requireNonNull(failure);
    }
  }

  synchronized void close() {
    try (var _ = outline) {
      outline = null;
      closeWhole();
    }
  }

  synchronized void closeWhole() {
    Mapping opened = whole;
    whole = null;
    live = null;
    if (opened != null) {
      opened.close();
    }
  }
}
