package dev.suffixd.cluster.store;

import com.google.common.cache.CacheBuilder;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.system.PrivateFiles;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.file.ShardFileException;
import dev.suffixd.shard.read.Shard;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A node's copies of the deep store's files. None is synced: a copy is checked as it is read, and
 * can be fetched again.
 *
 * <pre>
 * replicas/  the shards that this node serves
 * borrowed/  what a build has just made, or a merge, a check or an export has fetched
 * outlines/  the documents of shards, for the writer
 * </pre>
 */
public final class LocalCopies {
  /** The deep store's folder of shards and deletions. */
  public static final String SHARDS = "shards";

  private static final Duration LOAN = Duration.ofMinutes(1);

  /** A huge page, so that Linux can map what is written as such. */
  private static final int CHUNK = 2 << 20;

  /** A store's client repeats a request, but not the reading of its answer. */
  private static final int FETCHES = 3;

  private static final String PARTIAL = ".partial";

  private final DeepStore deep;
  private final Path replicas;
  private final Path borrowed;
  private final Path outlines;
  private final Set<String> served = ConcurrentHashMap.newKeySet();

  /** Files that have left the deep store. A fetch that was under way must not bring one back. */
  private final Set<String> deleted =
      Collections.newSetFromMap(
          CacheBuilder.newBuilder()
              .expireAfterWrite(Duration.ofDays(1))
              .<String, Boolean>build()
              .asMap());

  /** Writes a copy. */
  interface Filler {
    void fill(FileChannel out, Path partial) throws IOException;
  }

  /** Touches nothing until {@link #keepOnly}. */
  public LocalCopies(Path folder, DeepStore deep) {
    this.deep = deep;
    this.replicas = folder.resolve("replicas");
    this.borrowed = folder.resolve("borrowed");
    this.outlines = folder.resolve("outlines");
  }

  /**
   * At a start, deletes all but the replicas of some files, since a power cut may have torn any.
   */
  public void keepOnly(Set<String> known) {
    try {
      for (Path folder : List.of(replicas, borrowed, outlines)) {
        PrivateFiles.restrict(PrivateFiles.createFolders(folder));
        for (Path file : list(folder)) {
          String name = file.getFileName().toString();
          if (folder.equals(replicas) && known.contains(name)) {
            PrivateFiles.makeReadOnly(file);
            served.add(name);
          } else {
            Files.delete(file);
          }
        }
      }
    } catch (IOException e) {
      throw DatabaseException.of("clean " + replicas.getParent(), e);
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  /** Returns the shards that this node has, as a view. */
  public Set<String> served() {
    return Collections.unmodifiableSet(served);
  }

  /** Fetches a shard unless it is here, and checks all of it before it is served. */
  public void serve(String name) {
    if (!served.contains(name)) {
      fetchReplica(name);
    }
  }

  private void fetchReplica(String name) {
    try {
      write(
          replicas.resolve(name),
          (out, partial) -> {
            try (InputStream in = Files.newInputStream(borrowed.resolve(name))) {
              copy(in, out);
            } catch (NoSuchFileException e) {
              download(name, out);
            }
            try (Shard shard = Shard.open(partial, NodeStore.id(name))) {
              shard.read(() -> {
                shard.checkSections(Monitor.NONE);
                return name;
              });
            }
          });
      synchronized (this) {
        if (!deleted.contains(name)) {
          served.add(name);
        }
      }
    } catch (IOException e) {
      throw deep.failure("fetch " + name, e);
    } catch (ShardFileException e) {
      delete(borrowed.resolve(name));
      throw new DatabaseException(Reason.DAMAGED_FILE, name + " in the deep store " + e.problem());
    }
  }

  private void download(String name, FileChannel out) throws IOException {
    for (int fetches = 1; ; fetches++) {
      InputStream in = deep.read(SHARDS + "/" + name);
      try (in) {
        copy(in, out.truncate(0));
        return;
      } catch (IOException e) {
        if (fetches == FETCHES) {
          throw e;
        }
      }
    }
  }

  /** Deletes a replica, and tells whether there was one. */
  public boolean stopServing(String name) {
    boolean was = served.remove(name);
    delete(replicas.resolve(name));
    return was;
  }

  /** Returns a replica, if this node serves one. */
  Optional<Path> replica(String name) {
    return served.contains(name) ? Optional.of(replicas.resolve(name)) : Optional.empty();
  }

  /** Returns a replica, or else a borrowed copy. */
  Path any(String name) {
    Path loan = borrowed.resolve(name);
    if (served.contains(name)) {
      return replicas.resolve(name);
    }
    return loan.toFile().setLastModified(System.currentTimeMillis()) ? loan : fetch(name);
  }

  /** Borrows a file anew. If the deep store lacks it, so does the path. */
  Path fetch(String name) {
    return fetch(borrowed.resolve(name), (out, _) -> download(name, out));
  }

  /** Fetches a file for one piece of work, and deletes the copy after it. */
  void withFreshCopy(String name, Consumer<Path> work) {
    try {
      work.accept(fetch(freshCopy(name), (out, _) -> download(name, out)));
    } finally {
      delete(freshCopy(name));
    }
  }

  private Path freshCopy(String name) {
    return borrowed.resolve(name + PARTIAL);
  }

  /** Returns a shard's outline, which is kept as long as the shard. */
  Path outline(String name) {
    Path outline = outlines.resolve(name);
    return Files.exists(outline) ? outline : fetchOutline(name);
  }

  /** Puts a new copy in the place of a damaged one. */
  void refetch(Path copy) {
    String name = copy.getFileName().toString();
    if (copy.startsWith(outlines)) {
      fetchOutline(name);
    } else if (copy.startsWith(borrowed)) {
      fetch(name);
    } else if (served.contains(name)) {
      fetchReplica(name);
    }
  }

  private Path fetchOutline(String name) {
    return fetch(
        outlines.resolve(name),
        (out, _) -> Shard.copyOutline(deep.parts(SHARDS + "/" + name), out));
  }

  private Path fetch(Path copy, Filler filler) {
    try {
      write(copy, filler);
    } catch (NoSuchFileException e) {
      delete(copy);
    } catch (IOException e) {
      throw deep.failure("fetch " + copy.getFileName(), e);
    }
    return copy;
  }

  /** Writes a new file as a borrowed one. */
  void create(String name, Filler filler) throws IOException {
    write(borrowed.resolve(name), filler);
  }

  private void write(Path file, Filler filler) throws IOException {
    Path partial = file.resolveSibling(UUID.randomUUID() + PARTIAL);
    try (FileChannel out = PrivateFiles.create(partial)) {
      filler.fill(out, partial);
      Files.setLastModifiedTime(partial, FileTime.from(Instant.now()));
      PrivateFiles.makeReadOnly(partial);
      synchronized (this) {
        if (deleted.contains(file.getFileName().toString())) {
          throw new NoSuchFileException(file.toString());
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void copy(InputStream in, FileChannel out) throws IOException {
    OutputStream to = Channels.newOutputStream(out);
    for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
      to.write(chunk);
    }
  }

  /** Returns the files of which there is a copy, and that the deep store lacks. */
  public Set<String> withoutOriginal() {
    Set<String> names = new HashSet<>();
    try {
      for (Path folder : List.of(replicas, borrowed, outlines)) {
        list(folder).forEach(file -> names.add(file.getFileName().toString()));
      }
    } catch (IOException e) {
      throw DatabaseException.of("list " + replicas.getParent(), e);
    }
    try {
      // A file is uploaded before any copy has its name.
      Set<String> originals = deep.list(SHARDS).keySet();
      names.removeIf(name -> name.endsWith(PARTIAL) || originals.contains(SHARDS + "/" + name));
      return names;
    } catch (IOException e) {
      throw deep.failure("list the shards", e);
    }
  }

  /** Deletes every copy of a file that has left the deep store, and takes no new one. */
  public void forget(String name) {
    synchronized (this) {
      deleted.add(name);
    }
    evict(name);
  }

  /** Deletes every copy of a file. Its next use fetches it again. */
  public void evict(String name) {
    stopServing(name);
    delete(borrowed.resolve(name));
    delete(freshCopy(name));
    delete(outlines.resolve(name));
  }

  /** Deletes the borrowed files that nobody has asked for lately. Who has one open reads on. */
  public void endLoans() {
    try {
      for (Path file : list(borrowed)) {
        if (!file.toString().endsWith(PARTIAL)
            && System.currentTimeMillis() - file.toFile().lastModified() > LOAN.toMillis()) {
          delete(file);
        }
      }
    } catch (IOException e) {
      throw DatabaseException.of("clean " + borrowed, e);
    }
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw DatabaseException.of("delete " + file, e);
    }
  }
}
