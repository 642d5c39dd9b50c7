package dev.suffixd.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Finds the files under the paths that the user gave, in order of name. */
final class FileFinder {
  private static final Set<String> VERSION_CONTROL =
      Set.of(".git", ".hg", ".svn", ".bzr", ".jj", ".pijul", "_darcs");

  /**
   * What one given path holds.
   *
   * @param root the path in the form of a source
   * @param folder a folder's name, which starts the names of its files; null for a file
   * @param identity the same for all ways to spell the path
   * @param omissions why entries of a folder are not among the files
   */
  record Found(
      String root,
      @Nullable String folder,
      String identity,
      List<InputFile> files,
      Set<Omission> omissions) {
    /** Returns what is the same for all ways to reach one of the files. */
    String identityOf(InputFile file) {
      return folder == null ? identity : Names.join(identity, within(file));
    }

    /** Returns whether the folder lies in a work tree of git or of another version control. */
    boolean inWorkTree() {
      return folder != null && GitIgnore.at(Path.of(identity), Map.of()) != null;
    }

    /** Returns a file's path from the folder. */
    String within(InputFile file) {
      return file.name().substring(Names.join(Objects.requireNonNull(folder), "").length());
    }
  }

  private final InputOptions options;
  private final Map<String, String> environment;
  private final Notes notes;
  private final Set<Path> leaveOut = new HashSet<>();

  FileFinder(InputOptions options, Map<String, String> environment, Notes notes) {
    this.options = options;
    this.environment = environment;
    this.notes = notes;
    for (Path folder : options.files().leaveOut()) {
      try {
        leaveOut.add(folder.toRealPath());
      } catch (IOException e) {
        leaveOut.add(folder.toAbsolutePath().normalize());
      }
    }
  }

  Found find(String given, InputStream stdin) {
    if (given.equals("-")) {
      String name = Objects.requireNonNullElse(options.source(), "stdin");
      return pipe(name, given, borrowed(stdin));
    }
    Path path = parse(given);
    String name = Names.given(path);
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      String root = Names.absolute(path);
      // What /dev/stdin or /dev/fd/3 stands for changes from run to run, even if it is a file.
      boolean descriptor = root.matches("/dev/stdin|/(dev|proc/self)/fd/\\d+");
      if (attributes.isOther() || (descriptor && attributes.isRegularFile())) {
        return pipe(name, root, Files.newInputStream(path));
      }
      Path real = path.toRealPath();
      if (leaveOut.stream().anyMatch(real::startsWith)) {
        throw new InputException(
            given + ": lies in the data folder, which is never read; give --data another folder");
      }
      Found found =
          new Found(
              root,
              attributes.isDirectory() ? name : null,
              Names.given(real),
              new ArrayList<>(),
              EnumSet.noneOf(Omission.class));
      if (attributes.isDirectory()) {
        walk(real, name, root, options.files().noIgnore() ? null : GitIgnore.at(real, environment), found);
      } else {
        found.files().add(InputFile.regular(name, root, path, attributes.size()));
      }
      return found;
    } catch (IOException e) {
      throw InputException.unreadable(given, e);
    }
  }

  private static Path parse(String given) {
    if (given.isEmpty()) {
      throw new InputException("a path is empty; give a file, a folder, or - for standard input");
    }
    try {
      return Path.of(given);
    } catch (InvalidPathException e) {
      throw new InputException(
          given + ": not a path in this locale; set LC_ALL=C.UTF-8, or give its folder", e);
    }
  }

  private static Found pipe(String name, String identity, InputStream in) {
    String source = "stdin:" + UUID.randomUUID();
    return new Found(source, null, identity, List.of(InputFile.pipe(name, source, in)), Set.of());
  }

  /** Standard input is the caller's to close. */
  private static InputStream borrowed(InputStream in) {
    return new BlockStream() {
      @Override
      int readBlock(byte[] into, int offset, int length) throws IOException {
        return in.read(into, offset, length);
      }
    };
  }

  private void walk(
      Path folder, String name, String source, @Nullable GitIgnore ignore, Found found) {
    for (Map.Entry<String, Path> entry : list(folder, name).entrySet()) {
      Path path = entry.getValue();
      String child = Names.join(name, entry.getKey());
      BasicFileAttributes attributes;
      try {
        attributes =
            Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      } catch (IOException e) {
        throw InputException.unreadable(child, e);
      }
      boolean isFolder = attributes.isDirectory();
      if (VERSION_CONTROL.contains(entry.getKey())) {
        notes.count("Left out %s", "version-control folder", child);
      } else if (isFolder && leaveOut.contains(path)) {
        notes.count("Left out %s", "data folder", child);
      } else if (ignore != null && ignore.ignores(path, isFolder)) {
        notes.count(
            "Left out %s that git ignores (--no-ignore reads them)",
            "path", isFolder ? child + "/" : child);
        found.omissions().add(Omission.IGNORED);
      } else if (attributes.isSymbolicLink()) {
        notes.count("Left out %s", "symbolic link", child);
        found.omissions().add(Omission.LINKS);
      } else if (isFolder) {
        walk(path, child, Names.join(source, entry.getKey()), rulesOf(path, ignore), found);
      } else if (attributes.isRegularFile()) {
        found
            .files()
            .add(
                InputFile.regular(
                    child, Names.join(source, entry.getKey()), path, attributes.size()));
      } else {
        notes.count("Left out %s (sockets, pipes, devices)", "special file", child);
        found.omissions().add(Omission.SPECIAL);
      }
    }
  }

  /** A work tree inside another has only its own rules. */
  private @Nullable GitIgnore rulesOf(Path folder, @Nullable GitIgnore outer) {
    if (!options.files().noIgnore() && Files.exists(folder.resolve(".git"))) {
      return GitIgnore.at(folder, environment);
    }
    return outer == null ? null : outer.enter(folder);
  }

  private static SortedMap<String, Path> list(Path folder, String name) {
    SortedMap<String, Path> entries = new TreeMap<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(path -> entries.put(Names.last(path), path));
    } catch (IOException e) {
      throw InputException.unreadable(name.isEmpty() ? "." : name, e);
    } catch (DirectoryIteratorException e) {
      throw InputException.unreadable(
          name.isEmpty() ? "." : name, Objects.requireNonNull(e.getCause()));
    }
    return entries;
  }
}
