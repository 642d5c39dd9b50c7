package dev.suffixd.catalog.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.FolderBusyException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.system.PrivateFiles;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The paths in a data folder, and the lock that its one writer holds. */
public final class DataFolder implements AutoCloseable {
  private static final String LOCK = "suffixd.lock";
  private static final String SCRATCH_ENDING = ".scratch";
  private static final String RESERVE = "reserve";
  private static final Pattern SCRATCH = Pattern.compile("[0-9a-f-]{36}\\" + SCRATCH_ENDING);

  /**
   * The folders that this process has locked. Closing any channel of a file drops all the process's
   * locks on it, so check this set before opening a lock file.
   */
  private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

  private final Path root;
  private final boolean writable;
  private final Reserve reserve;
  private @Nullable FileChannel lock;

  private DataFolder(Path root, boolean writable) {
    this.root = root;
    this.writable = writable;
    this.reserve = new Reserve(root.resolve(RESERVE));
  }

  /** Opens a folder. A writer makes it, locks it, and deletes old scratch files. */
  public static DataFolder open(Path path, boolean writable) {
    try {
      if (Files.exists(path) && !Files.isDirectory(path)) {
        throw new DatabaseException(
            Reason.INVALID_REQUEST, path + " is a file; name a folder to keep the data in");
      }
      if (!writable) {
        DataFolder folder = new DataFolder(path.toAbsolutePath(), false);
        folder.checkReadable();
        return folder;
      }
      createDurably(path.toAbsolutePath());
      DataFolder folder = new DataFolder(path.toRealPath(), true);
      folder.prepare();
      return folder;
    } catch (IOException e) {
      throw DatabaseException.of("open the data folder " + path, e);
    }
  }

  /** A folder that this user may not enter would look like one with no indexes. */
  private void checkReadable() throws IOException {
    try (var _ = Files.newDirectoryStream(catalog())) {
      // It can be listed.
    } catch (NoSuchFileException e) {
      // Nothing has been written yet.
    } catch (AccessDeniedException e) {
      throw new DatabaseException(
          Reason.IO_FAILED,
          "no permission to read the data folder %s; run this as its owner, or ask its server with --server and a token"
              .formatted(root));
    }
  }

  private void prepare() throws IOException {
    if (!LOCKED.add(root)) {
      throw new FolderBusyException(root);
    }
    try {
      checkOwner();
      lock = PrivateFiles.open(root.resolve(LOCK), CREATE, WRITE);
      if (lock.tryLock() == null) {
        throw new FolderBusyException(root);
      }
      PrivateFiles.createFolders(shards());
      PrivateFiles.createFolders(scratch());
      PrivateFiles.createFolders(reads());
      restrict();
      for (Path file : list(scratch())) {
        if (SCRATCH.matcher(String.valueOf(file.getFileName())).matches()) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException | RuntimeException e) {
      if (lock == null) {
        LOCKED.remove(root);
      }
      close();
      throw e;
    }
  }

  /** Root may write anywhere, but the folder's owner could not read the files that it made. */
  private void checkOwner() throws IOException {
    if (System.getProperty("user.name").equals("root") && Files.isDirectory(scratch())) {
      UserPrincipal owner = Files.getOwner(scratch());
      if (!owner.getName().equals("root") && !owner.equals(ownerOfNewFiles())) {
        throw new DatabaseException(
            Reason.IO_FAILED,
            "the data folder %s belongs to %s, who could not read what root writes there; run this as that user, or start the folder's server first"
                .formatted(root, owner.getName()));
      }
    }
  }

  /**
   * Returns the owner that new files get. On a network file system that may differ from the
   * process's user.
   */
  private UserPrincipal ownerOfNewFiles() throws IOException {
    Path probe = scratchFile();
    try (var _ = PrivateFiles.create(probe)) {
      return Files.getOwner(probe);
    } finally {
      Files.deleteIfExists(probe);
    }
  }

  /**
   * Removes other users' access from files that a copy or an earlier release left open to them. The
   * folder itself keeps its mode, since it may hold the user's other files.
   */
  private void restrict() throws IOException {
    for (Path own :
        List.of(
            catalog(),
            shards(),
            scratch(),
            reads(),
            unknown(),
            catalogWrites(),
            scrubbed(),
            root.resolve(LOCK),
            root.resolve(RESERVE))) {
      PrivateFiles.restrict(own);
    }
    restrictFilesIn(reads());
  }

  /** RocksDB gives its files the mode that the process's umask leaves. */
  public void restrictCatalog() {
    restrictFilesIn(catalog());
  }

  private static void restrictFilesIn(Path folder) {
    try {
      for (Path file : list(folder)) {
        PrivateFiles.restrict(file);
      }
    } catch (IOException e) {
      throw DatabaseException.of("list " + folder, e);
    }
  }

  /**
   * Creates RocksDB's folder, and makes it and the shards' folder durable. Syncs even if both
   * exist, since the process that created them may have been killed before it synced.
   */
  public void createCatalog() throws IOException {
    PrivateFiles.createFolders(catalog());
    sync(root);
  }

  /** Deletes the catalog of a cluster's node, which is only a copy and may be damaged. */
  public void deleteCatalog() {
    try {
      for (Path file : list(catalog())) {
        Files.delete(file);
      }
      Files.deleteIfExists(catalogWrites());
    } catch (IOException e) {
      throw DatabaseException.of("clean " + catalog(), e);
    }
  }

  /** Returns the file with the number of the catalog's writes. */
  public Path catalogWrites() {
    return root.resolve("catalog.writes");
  }

  /** Makes a folder and its parents so that they would survive a power cut. */
  private static void createDurably(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent != null && !Files.isDirectory(folder)) {
      createDurably(parent);
      PrivateFiles.createFolders(folder);
      sync(parent);
    }
  }

  /** Syncs a folder, so that its entries survive a power cut. */
  public static void sync(Path folder) throws IOException {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    }
  }

  /** Returns what is in a folder; nothing if it does not exist. */
  public static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  /** Tells whether this process may change the folder. */
  public boolean writable() {
    return writable;
  }

  /** Returns RocksDB's folder. */
  public Path catalog() {
    return root.resolve("catalog");
  }

  /** Returns the folder of shards and their deletions. */
  public Path shards() {
    return root.resolve("shards");
  }

  /** Returns where files that the catalog does not know are set aside. */
  Path unknown() {
    return root.resolve("unknown");
  }

  /** Returns the file that tells how far the scrub is. */
  public Path scrubbed() {
    return root.resolve("scrubbed");
  }

  Path reads() {
    return root.resolve("reads");
  }

  /** Returns the disk space that is reserved for when the disk is full. */
  public Reserve reserve() {
    return reserve;
  }

  private Path scratch() {
    return root.resolve("scratch");
  }

  /** Returns a new name for a file that the next start deletes. */
  public Path scratchFile() {
    return scratchFile(0);
  }

  /**
   * Returns a name for a scratch file that is unlinked at once. It is in the system's temporary
   * folder if this disk has less than {@code bytes} free.
   */
  public Path scratchFile(long bytes) {
    Path folder =
        (writable || Files.isWritable(scratch()))
                && (bytes == 0 || new File(scratch().toString()).getUsableSpace() >= bytes)
            ? scratch()
            : Path.of(System.getProperty("java.io.tmpdir"));
    return folder.resolve(UUID.randomUUID() + SCRATCH_ENDING);
  }

  @Override
  public synchronized void close() {
    if (lock != null) {
      try {
        lock.close();
      } catch (IOException e) {
        throw DatabaseException.of("unlock " + root, e);
      } finally {
        lock = null;
        LOCKED.remove(root);
      }
    }
  }
}
