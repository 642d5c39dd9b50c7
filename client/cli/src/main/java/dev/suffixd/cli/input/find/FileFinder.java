package dev.suffixd.cli.input.find;

import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.cli.input.report.Notes;
import dev.suffixd.cli.input.report.Omission;
import dev.suffixd.cli.input.stream.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Finds the files under the paths that the user gave, in order of name. */
public final class FileFinder {
  /**
   * What one path holds. For a part of a remembered folder, it is that folder with only the part's
   * files.
   *
   * @param root the path in the form of a source
   * @param folder a folder's name; null for a file
   * @param identity the same for all ways to spell the path
   * @param omissions why entries of a folder are not among the files
   * @param inWorkTree whether the folder belongs to a work tree of git or another version control
   */
  public record Found(
      String root,
      @Nullable String folder,
      String identity,
      List<InputFile> files,
      Set<Omission> omissions,
      boolean inWorkTree) {
    /** Returns what is the same for all ways to reach one of the files. */
    public String identityOf(InputFile file) {
      return folder == null ? identity : file.source();
    }

    /** Returns a file's path relative to the folder. */
    public String within(InputFile file) {
      return Names.within(file.source(), root);
    }
  }

  private final InputOptions options;
  private final Map<String, String> environment;
  private final Notes notes;
  private final List<String> leaveOut;
  private final Map<Path, Ignores> ignoresByRoot = new HashMap<>();
  private final Map<Path, Boolean> inWorkTreeByRoot = new HashMap<>();

  public FileFinder(InputOptions options, Map<String, String> environment, Notes notes) {
    this.options = options;
    this.environment = environment;
    this.notes = notes;
    this.leaveOut = options.files().leaveOut().stream().map(Names::real).toList();
  }

  /** Finds the files of a path, without regard to remembered folders. */
  public Found find(String typed, InputStream stdin) {
    GivenPath path = GivenPath.of(typed);
    if (path.kind() == GivenPath.Kind.MISSING) {
      throw path.missing();
    }
    return find(path, ReadScope.of(path, path.name(), options), stdin);
  }

  /** Finds the files in one of a given path's scopes. */
  public Found find(GivenPath given, ReadScope scope, InputStream stdin) {
    try {
      if (given.typed().equals("-")) {
        return pipe(scope.name(), given, borrowed(stdin));
      }
      if (given.kind() == GivenPath.Kind.PIPE) {
        return pipe(scope.name(), given, Files.newInputStream(Path.of(given.typed())));
      }
      if (isInDataFolder(Path.of(given.typed()))) {
        throw new InputException(
            given.typed()
                + ": lies in the data folder, which is never read; give --data another folder");
      }
      return scope.root() == null
          ? file(given, scope)
          : folder(scope, given.kind() == GivenPath.Kind.FILE);
    } catch (IOException e) {
      throw InputException.unreadable(given.typed(), e);
    }
  }

  private boolean isInDataFolder(Path path) {
    String real = Names.real(path);
    return leaveOut.stream().anyMatch(folder -> Names.liesIn(real, folder));
  }

  private static Found pipe(String name, GivenPath given, InputStream in) {
    String source = "stdin:" + UUID.randomUUID();
    return new Found(
        source, null, given.source(), List.of(InputFile.pipe(name, source, in)), Set.of(), false);
  }

  /** Wraps standard input so that it is not closed here. The caller closes it. */
  private static InputStream borrowed(InputStream in) {
    return new BlockStream() {
      @Override
      public int readBlock(byte[] into, int offset, int length) throws IOException {
        return in.read(into, offset, length);
      }
    };
  }

  private Found file(GivenPath given, ReadScope scope) throws IOException {
    Path path = Path.of(given.typed());
    Found found = empty(scope.source(), null, Names.real(path), false);
    if (scope.selects(given.name())) {
      found.files().add(InputFile.regular(scope.name(), scope.source(), path, Files.size(path)));
    } else {
      omit(Omission.GLOBS, scope.name(), found);
    }
    return found;
  }

  /**
   * Finds the files of a folder, or of a part of it.
   *
   * @param named whether the scope is one file that the user named
   */
  public Found folder(ReadScope scope, boolean named) {
    String root = Objects.requireNonNull(scope.root());
    Path top = Names.toPath(scope.ignoreRoot());
    Path start = Names.toPath(scope.source());
    boolean inWorkTree =
        inWorkTreeByRoot.computeIfAbsent(
            Names.toPath(root), path -> WorkTrees.hold(path, environment));
    Found found = empty(root, scope.rootName(), root, inWorkTree);
    if (InputFile.isGone(start)) {
      return found;
    }
    Walk walk = new Walk(scope, found, named);
    boolean noIgnore = scope.options().files().noIgnore();
    if (start.equals(top) || (scope.wanted() && Files.isDirectory(start))) {
      walk.entries(start, scope.name(), scope.source(), noIgnore ? null : ignoresAt(start));
      return found;
    }
    Ignores ignores = noIgnore || scope.wanted() ? null : ignoresAt(top);
    for (int depth = top.getNameCount() + 1; depth < start.getNameCount(); depth++) {
      Path between = top.resolve(start.subpath(top.getNameCount(), depth));
      Omission omission = ignores == null ? null : ignores.omission(between, true);
      if (omission != null) {
        omit(omission, scope.name(), found);
        return found;
      }
      ignores = ignores == null ? null : ignores.enter(between);
    }
    walk.entry(start, scope.name(), scope.source(), ignores);
    return found;
  }

  private Ignores ignoresAt(Path folder) {
    return ignoresByRoot.computeIfAbsent(folder, _ -> Ignores.at(folder, environment));
  }

  private static Found empty(
      String root, @Nullable String folder, String identity, boolean inWorkTree) {
    return new Found(
        root, folder, identity, new ArrayList<>(), EnumSet.noneOf(Omission.class), inWorkTree);
  }

  private void omit(Omission omission, String name, Found found) {
    found.omissions().add(omission);
    switch (omission) {
      case IGNORED ->
          notes.count("Left out %s that git ignores (--no-ignore reads them)", "path", name);
      case IGNORE_FILE ->
          notes.count("Left out %s by .ignore or .rgignore (--no-ignore reads them)", "path", name);
      case GLOBS -> notes.count("Left out %s by --include or --exclude", "path", name);
      case LINKS -> notes.count("Left out %s to a folder", "symbolic link", name);
      default -> notes.count("Left out %s (sockets, pipes, devices)", "special file", name);
    }
  }

  /** Lists the files of one scope, skipping any that vanish meanwhile. */
  private final class Walk {
    private final ReadScope scope;
    private final Found found;

    /** Whether the user named the one file, which is then read even if it is a link. */
    private final boolean named;

    Walk(ReadScope scope, Found found, boolean named) {
      this.scope = scope;
      this.found = found;
      this.named = named;
    }

    void entries(Path folder, String name, String source, @Nullable Ignores ignores) {
      list(folder, name)
          .forEach((last, path) -> {
            if (WorkTrees.MARKERS.contains(last)) {
              notes.count("Left out %s", "version-control folder", Names.join(name, last));
            } else if (!scope.without().contains(Names.join(source, last))) {
              entry(path, Names.join(name, last), Names.join(source, last), ignores);
            }
          });
    }

    void entry(Path path, String name, String source, @Nullable Ignores ignores) {
      BasicFileAttributes attributes;
      try {
        attributes =
            Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      } catch (IOException e) {
        if (e instanceof NoSuchFileException || InputFile.isGone(path)) {
          return;
        }
        throw InputException.unreadable(name, e);
      }
      boolean isFolder = attributes.isDirectory();
      Omission omission = ignores == null ? null : ignores.omission(path, isFolder);
      if (isFolder ? scope.exclude().matchAllIn(source) : !scope.selects(source)) {
        omission = Objects.requireNonNullElse(omission, Omission.GLOBS);
      }
      if (isFolder && leaveOut.contains(source)) {
        notes.count("Left out %s", "data folder", name);
      } else if (omission != null) {
        omit(omission, isFolder ? name + "/" : name, found);
      } else if (isFolder) {
        entries(path, name, source, ignores == null ? null : ignores.enter(path));
      } else if (attributes.isSymbolicLink()) {
        link(path, name, source);
      } else if (attributes.isRegularFile()) {
        found.files().add(InputFile.regular(name, source, path, attributes.size()));
      } else {
        omit(Omission.SPECIAL, name, found);
      }
    }

    private void link(Path path, String name, String source) {
      BasicFileAttributes target;
      try {
        target = Files.readAttributes(path, BasicFileAttributes.class);
      } catch (IOException dangling) {
        // Keep a dangling link, so that a data set with a missing file fails.
        found.files().add(InputFile.link(name, source, path, 0));
        return;
      }
      if (isInDataFolder(path)) {
        notes.count("Left out %s into the data folder", "symbolic link", name);
      } else if (!target.isRegularFile()) {
        omit(target.isDirectory() ? Omission.LINKS : Omission.SPECIAL, name, found);
      } else if (named) {
        found.files().add(InputFile.regular(name, source, path, target.size()));
      } else {
        found.files().add(InputFile.link(name, source, path, target.size()));
      }
    }
  }

  private static SortedMap<String, Path> list(Path folder, String name) {
    SortedMap<String, Path> entries = new TreeMap<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(path -> entries.put(Names.last(path), path));
    } catch (NoSuchFileException | NotDirectoryException gone) {
      entries.clear();
    } catch (IOException e) {
      throw InputException.unreadable(name.isEmpty() ? "." : name, e);
    } catch (DirectoryIteratorException e) {
      throw InputException.unreadable(
          name.isEmpty() ? "." : name, Objects.requireNonNull(e.getCause()));
    }
    return entries;
  }
}
