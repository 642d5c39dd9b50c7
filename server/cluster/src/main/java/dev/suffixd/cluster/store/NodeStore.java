package dev.suffixd.cluster.store;

import com.google.common.cache.CacheBuilder;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.StoredFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The deep store as a node's catalog sees it. A pending file is one that this node remembers. */
public final class NodeStore implements ShardStore {
  private static final Pattern NAME =
      Pattern.compile("[0-9a-f-]{36}_([0-9a-f-]{36})\\.(shard|deleted)");

  private final DeepStore deep;
  private final LocalCopies copies;
  private final Consumer<Collection<String>> deleted;
  private final Set<String> pending = ConcurrentHashMap.newKeySet();

  /** Pending files that were given up. Other nodes' copies of them may last a while. */
  private final Set<String> abandoned =
      Collections.newSetFromMap(
          CacheBuilder.newBuilder()
              .expireAfterWrite(Duration.ofMinutes(10))
              .<String, Boolean>build()
              .asMap());

  /** Tells {@code deleted} of the files that have left the deep store. */
  public NodeStore(DeepStore deep, LocalCopies copies, Consumer<Collection<String>> deleted) {
    this.deep = deep;
    this.copies = copies;
    this.deleted = deleted;
  }

  /** Returns the id in a file's name. */
  public static UUID id(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException("no stored file is named " + name);
    }
    return UUID.fromString(parts.group(1));
  }

  /** Tells whether a name is one that a store gives, or that of its unfinished upload. */
  public static boolean isOwn(String name) {
    return NAME.matcher(whole(name)).matches();
  }

  private static String whole(String name) {
    return name.replaceFirst("\\.partial$", "");
  }

  /** Tells a shard from a file of deletions. */
  public static boolean isShard(String name) {
    return name.endsWith(".shard");
  }

  /** Returns the pending files. */
  public Set<String> pending() {
    return Set.copyOf(pending);
  }

  /** Leaves the pending files of an earlier term to the clean-up. */
  public void abandonAll() {
    pending.forEach(this::abandon);
  }

  /** Returns the name of a file that is pending from now on, whichever node writes it. */
  public String reserve(Index index, UUID id, String kind) {
    String name = index.id() + "_" + id + "." + kind;
    pending.add(name);
    return name;
  }

  /** Leaves a file to the clean-up, if it is pending. */
  public void abandon(String name) {
    if (pending.remove(name)) {
      abandoned.add(name);
    }
  }

  @Override
  public StoredFile put(Index index, UUID id, String kind, Content content) {
    String name = reserve(index, id, kind);
    AtomicLong bytes = new AtomicLong(-1);
    try {
      copies.create(
          name,
          (out, partial) -> {
            bytes.set(content.write(out, id));
            deep.put(LocalCopies.SHARDS + "/" + name, partial);
          });
      return new StoredFile(name, id, bytes.get());
    } catch (IOException e) {
      // What an upload leaves although it failed is cleaned up later.
      pending.remove(name);
      throw bytes.get() < 0
          ? DatabaseException.of("write " + name, e)
          : deep.failure("store " + name, e);
    } catch (RuntimeException | Error e) {
      pending.remove(name);
      throw e;
    }
  }

  @Override
  public void confirm(Collection<StoredFile> files) {
    files.forEach(file -> pending.remove(file.name()));
  }

  @Override
  public Path path(StoredFile file) {
    return copies.any(file.name());
  }

  @Override
  public Path original(StoredFile file) {
    return copies.fetch(file.name());
  }

  @Override
  public Optional<Path> local(StoredFile file) {
    return copies.replica(file.name());
  }

  @Override
  public void withRemote(StoredFile file, Consumer<Path> work) {
    copies.withFreshCopy(file.name(), work);
  }

  @Override
  public Optional<Path> outline(StoredFile shard) {
    return Optional.of(copies.outline(shard.name()));
  }

  @Override
  public boolean refetch(Path copy) {
    copies.refetch(copy);
    return true;
  }

  @Override
  public void delete(Collection<String> files) {
    files.forEach(this::abandon);
    for (String name : files) {
      try {
        deep.delete(LocalCopies.SHARDS + "/" + name);
      } catch (IOException e) {
        throw deep.failure("delete " + name, e);
      }
    }
    forget(files);
    deleted.accept(files);
  }

  @Override
  public Set<String> settled(Index index) {
    try {
      Set<String> names = new HashSet<>(abandoned);
      deep.list(LocalCopies.SHARDS)
          .keySet()
          .forEach(path -> names.add(path.substring(LocalCopies.SHARDS.length() + 1)));
      names.removeIf(name ->
          !name.startsWith(index.id() + "_") || !isOwn(name) || pending.contains(whole(name)));
      return names;
    } catch (IOException e) {
      throw deep.failure("list the shards", e);
    }
  }

  @Override
  public void forget(Collection<String> files) {
    files.forEach(copies::forget);
  }

  /** Nothing is set aside: the log cannot lose a version that was acknowledged. */
  @Override
  public Map<Path, UUID> setAside(Index index) {
    return Map.of();
  }

  @Override
  public void deleteSetAside(Path file) {
    throw new IllegalArgumentException(file + " was not set aside");
  }

  /** A crash's leftovers are the writer's to clean up. */
  @Override
  public List<String> recover(Set<String> listed) {
    return List.of();
  }
}
