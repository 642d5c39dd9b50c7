package dev.suffixd.cli.command.shell;

import dev.suffixd.cli.output.OutputException;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/**
 * Writes a file that the user names, atomically: an existing file stays until the new one is
 * complete. A new file is accessible only to its owner, and a replaced file keeps its mode.
 */
public final class OutputFile {
  private OutputFile() {}

  /** Writes a file's bytes. */
  public interface Content<T> {
    T write(OutputStream out) throws IOException;
  }

  public static boolean isStandardOutput(String file) {
    return file.matches("-|/dev/stdout|/(dev|proc/self)/fd/1");
  }

  /**
   * Throws if the file cannot be written. Call this before the long work that produces its content.
   */
  public static void check(String file) {
    File path = new File(file).getAbsoluteFile();
    if (!isStandardOutput(file)
        && (path.isDirectory() || !(path.exists() ? path : path.getParentFile()).canWrite())) {
      throw new CommandException(
          "cannot write " + file + "; name a file in a folder that exists and can be written");
    }
  }

  public static <T> T write(String file, Console console, Content<T> content) {
    if (isStandardOutput(file)) {
      try {
        return content.write(console.host().out());
      } catch (IOException e) {
        throw new OutputException(e);
      }
    }
    try {
      Path path = Path.of(file).toAbsolutePath();
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        try (OutputStream device = Files.newOutputStream(path)) {
          return content.write(device);
        }
      }
      return replace(Files.exists(path) ? path.toRealPath() : path, content);
    } catch (IOException | InvalidPathException e) {
      throw new CommandException(
          "cannot write " + file + " (" + why(e) + "); check its folder and the disk", e);
    }
  }

  public static String why(Exception failure) {
    return switch (failure) {
      case NoSuchFileException _ -> "no such file or folder";
      case AccessDeniedException _ -> "no permission";
      case FileSystemException e -> String.valueOf(e.getReason());
      default -> String.valueOf(failure.getMessage());
    };
  }

  private static <T> T replace(Path path, Content<T> content) throws IOException {
    Path partial = path.resolveSibling(".suffixd-" + UUID.randomUUID() + ".partial");
    partial.toFile().deleteOnExit();
    try (FileChannel out =
        FileChannel.open(
            partial,
            Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))) {
      T result = content.write(Channels.newOutputStream(out));
      if (Files.exists(path)) {
        copyAccess(path, partial);
      }
      out.force(true);
      Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
      return result;
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /**
   * Copies the file's access rights. If this user may not give the file its old group, the new
   * group gets no access.
   */
  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributeView file = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    Set<PosixFilePermission> mode = new HashSet<>(old.permissions());
    try {
      file.setGroup(old.group());
      file.setOwner(old.owner());
    } catch (FileSystemException notPermitted) {
      if (!file.readAttributes().group().equals(old.group())) {
        mode.removeAll(PosixFilePermissions.fromString("---rwx---"));
      }
    }
    file.setPermissions(mode);
  }
}
