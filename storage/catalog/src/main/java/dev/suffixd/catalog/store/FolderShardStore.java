package dev.suffixd.catalog.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.system.PrivateFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps files in one local folder. {@code NAME.partial} is being written, and an empty {@code
 * NAME.pending} stands beside {@code NAME} until it is confirmed.
 */
public final class FolderShardStore implements ShardStore {
  private static final String PARTIAL = ".partial";
  private static final String PENDING = ".pending";
  private static final Pattern OWN = Pattern.compile("[0-9a-f-]{36}_[0-9a-f-]{36}\\.[a-z.]+");

  private final Path folder;
  private final Path unknown;
  private final Reserve reserve;

  /** Stores files in a data folder. */
  public FolderShardStore(DataFolder data) {
    this.folder = data.shards();
    this.unknown = data.unknown();
    this.reserve = data.reserve();
  }

  /** Tells whether a file has the kind of name that a store gives. */
  public static boolean isOwn(Path file) {
    return OWN.matcher(String.valueOf(file.getFileName())).matches();
  }

  /** Returns the id in a file's name, if it is a shard of the index. */
  public static Optional<UUID> shardId(Index index, String name) {
    Matcher parts = Pattern.compile(index.id() + "_([0-9a-f-]{36})\\.shard").matcher(name);
    return parts.matches() ? Optional.of(UUID.fromString(parts.group(1))) : Optional.empty();
  }

  @Override
  public StoredFile put(Index index, UUID id, String kind, Content content) {
    String name = index.id() + "_" + id + "." + kind;
    Path partial = folder.resolve(name + PARTIAL);
    reserve.keep();
    try {
      long bytes;
      try (FileChannel out = PrivateFiles.create(partial)) {
        bytes = content.write(out, id);
        FileStamp.backdate(partial);
        PrivateFiles.makeReadOnly(partial);
        out.force(true);
      }
      PrivateFiles.create(folder.resolve(name + PENDING)).close();
      Files.move(partial, folder.resolve(name), ATOMIC_MOVE);
      DataFolder.sync(folder);
      return new StoredFile(name, id, bytes);
    } catch (IOException e) {
      throw abandon(name, DatabaseException.of("write " + partial, e));
    } catch (RuntimeException e) {
      throw abandon(name, e);
    } catch (Error e) {
      throw abandon(name, e);
    }
  }

  private <T extends Throwable> T abandon(String name, T failure) {
    try {
      delete(List.of(name + PARTIAL, name));
    } catch (DatabaseException e) {
      failure.addSuppressed(e);
    }
    return failure;
  }

  /**
   * Needs no sync. If a crash brings back the marker of a listed file, the next start removes it.
   */
  @Override
  public void confirm(Collection<StoredFile> files) {
    try {
      for (StoredFile file : files) {
        Files.deleteIfExists(folder.resolve(file.name() + PENDING));
      }
    } catch (IOException e) {
      throw DatabaseException.of("clean " + folder, e);
    }
  }

  @Override
  public Path path(StoredFile file) {
    return folder.resolve(file.name());
  }

  @Override
  public Map<Path, UUID> setAside(Index index) {
    Map<Path, UUID> files = new HashMap<>();
    try {
      for (Path file : DataFolder.list(unknown)) {
        shardId(index, name(file)).ifPresent(id -> files.put(file, id));
      }
    } catch (IOException e) {
      throw DatabaseException.of("list " + unknown, e);
    }
    return files;
  }

  @Override
  public void deleteSetAside(Path file) {
    delete(unknown, List.of(name(file)));
  }

  @Override
  public void delete(Collection<String> files) {
    delete(folder, files);
  }

  private static void delete(Path folder, Collection<String> files) {
    try {
      for (String name : files) {
        Files.deleteIfExists(folder.resolve(name));
        Files.deleteIfExists(folder.resolve(name + PENDING));
      }
      if (!files.isEmpty()) {
        DataFolder.sync(folder);
      }
    } catch (IOException e) {
      throw DatabaseException.of("clean " + folder, e);
    }
  }

  @Override
  public List<String> recover(Set<String> listed) {
    try {
      for (Path file : DataFolder.list(unknown)) {
        if (listed.contains(name(file)) && !Files.exists(folder.resolve(name(file)))) {
          Files.move(file, folder.resolve(name(file)));
        }
      }
      int setAside = 0;
      // Sorted, so a file comes before its mark.
      for (Path file : DataFolder.list(folder)) {
        String name = name(file);
        if (!isOwn(file)) {
          continue;
        }
        PrivateFiles.makeReadOnly(file);
        if (listed.contains(name)) {
          continue;
        }
        if (name.endsWith(PARTIAL)
            || name.endsWith(PENDING)
            || Files.exists(folder.resolve(name + PENDING))) {
          Files.delete(file);
        } else {
          PrivateFiles.createFolders(unknown);
          Files.move(file, unknown.resolve(name), ATOMIC_MOVE);
          setAside++;
        }
      }
      return setAside == 0
          ? List.of()
          : List.of(
              "moved %d files that the catalog does not know to %s; if the catalog lost versions, restore it from a backup and they move back"
                  .formatted(setAside, unknown));
    } catch (IOException e) {
      throw DatabaseException.of("clean " + folder, e);
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
