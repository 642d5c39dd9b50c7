package dev.suffixd.catalog.system;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffixd.succinct.Internal;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Makes files and folders that only their owner can use, whatever the process's umask is. */
@Internal
public final class PrivateFiles {
  private static final Set<PosixFilePermission> FOLDER =
      PosixFilePermissions.fromString("rwx------");
  private static final Set<PosixFilePermission> FILE = PosixFilePermissions.fromString("rw-------");
  private static final Set<PosixFilePermission> READ_ONLY =
      PosixFilePermissions.fromString("r--------");

  private PrivateFiles() {}

  /** Makes a folder and its missing parents, with mode 0700. One that exists keeps its mode. */
  public static Path createFolders(Path folder) throws IOException {
    return Files.isDirectory(folder)
        ? folder
        : Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(FOLDER));
  }

  /** Makes a new file with mode 0600, and opens it for reading and writing. */
  public static FileChannel create(Path file) throws IOException {
    return open(file, CREATE_NEW, READ, WRITE);
  }

  /** Opens a file. If that makes it, it has mode 0600. */
  public static FileChannel open(Path file, OpenOption... options) throws IOException {
    return FileChannel.open(file, Set.of(options), PosixFilePermissions.asFileAttribute(FILE));
  }

  /** Gives a file mode 0400. */
  public static void makeReadOnly(Path file) throws IOException {
    setMode(file, READ_ONLY, READ_ONLY);
  }

  /** Gives a folder mode 0700, or a file 0600. */
  public static void restrict(Path path) throws IOException {
    setMode(path, FOLDER, FILE);
  }

  private static void setMode(
      Path path, Set<PosixFilePermission> folder, Set<PosixFilePermission> file)
      throws IOException {
    try {
      PosixFileAttributes found =
          Files.readAttributes(path, PosixFileAttributes.class, NOFOLLOW_LINKS);
      Set<PosixFilePermission> wanted = found.isDirectory() ? folder : file;
      // Setting the same mode would still count as a change to a shard that is being read.
      if (!found.isSymbolicLink() && !found.permissions().equals(wanted)) {
        Files.setPosixFilePermissions(path, wanted);
      }
    } catch (FileSystemException e) {
      // The file is gone, or its file system has one mode for all files, as exFAT has.
    }
  }
}
