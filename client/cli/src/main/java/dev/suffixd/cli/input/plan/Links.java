package dev.suffixd.cli.input.plan;

import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.find.FileFinder;
import dev.suffixd.cli.input.find.FileFinder.Found;
import dev.suffixd.cli.input.find.ReadScope;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.plan.Target.Piece;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.cli.input.report.Notes;
import dev.suffixd.cli.input.report.Omission;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;

/** Keeps the symbolic links in a folder from bypassing its rules, or from adding a file twice. */
final class Links {
  /** A file in a store, as of git-annex, DVC or Hugging Face. Its name is mostly a hash. */
  private static final Pattern BLOB = Pattern.compile("/annex/objects/|\\p{XDigit}{30}[^/]*$");

  /**
   * Orders the paths of one file: first its own path unless that is a blob, then links, then the
   * blob.
   */
  private static final Comparator<Planned> PREFERRED =
      Comparator.<Planned>comparingInt(
              path -> isLink(path.file()) ? 1 : mayBeReplaced(path) ? 2 : 0)
          .thenComparing(path -> path.file().source());

  private final FolderPlan folders;
  private final FileFinder finder;

  Links(FolderPlan folders, FileFinder finder) {
    this.folders = folders;
    this.finder = finder;
  }

  /** Removes the links to files that the same folder ignores or excludes, other than blobs. */
  void leaveOutIgnored(ReadScope scope, Found found, Notes notes) {
    String folder = scope.root() == null ? null : folders.outermost(scope.source());
    if (folder == null) {
      return;
    }
    found
        .files()
        .removeIf(file -> {
          Set<Omission> reasons =
              isLink(file) ? whyLeftOut(realPath(file), folder, scope) : Set.of();
          if (!reasons.isEmpty()) {
            found.omissions().addAll(reasons);
            notes.count("Left out %s to what is ignored or excluded", "symbolic link", file.name());
          }
          return !reasons.isEmpty();
        });
  }

  private Set<Omission> whyLeftOut(String target, String folder, ReadScope ofLink) {
    if (BLOB.matcher(target).find() || !folder.equals(folders.outermost(target))) {
      return Set.of();
    }
    ReadScope scope = folders.scopeOf(target);
    if (scope.exclude().match(target)) {
      return Set.of(Omission.GLOBS);
    }
    if (ofLink.options().files().noIgnore()) {
      return Set.of();
    }
    Set<Omission> reasons = EnumSet.of(Omission.IGNORED, Omission.IGNORE_FILE);
    reasons.retainAll(finder.folder(scope, true).omissions());
    return reasons;
  }

  /** Returns whether a file of a data set may be read under another path instead. */
  static boolean mayBeReplaced(Planned planned) {
    InputFile file = planned.file();
    boolean named = file.fileName().format() != null || file.fileName().isJson();
    return planned.format() != InputFormat.PLAIN
        && (!named || isLink(file) || BLOB.matcher(file.source()).find());
  }

  /** Returns how each of a folder's data files is read, by real path. */
  static Map<String, Planned> readers(List<Planned> all) {
    Map<String, Planned> readers = new HashMap<>();
    for (Planned planned : all) {
      if (planned.format() != InputFormat.PLAIN) {
        readers.merge(realPath(planned.file()), planned, BinaryOperator.minBy(PREFERRED));
      }
    }
    return readers;
  }

  /** Makes a target read each data file under the path that it has in the whole folder. */
  void usePreferredPaths(Target target, Map<String, Planned> readers, Notes notes) {
    target.pieces.replaceAll(piece -> {
      Map<String, Planned> files = new LinkedHashMap<>();
      for (Planned own : piece.files()) {
        Planned reader = mayBeReplaced(own) ? readers.getOrDefault(realPath(own.file()), own) : own;
        String source = reader.file().source();
        if (source.equals(own.file().source())) {
          files.put(source, own);
          continue;
        }
        notes.count("Left out %s to a file that is read by another", "path", own.file().name());
        files.putIfAbsent(source, reader);
        if (!Names.liesIn(source, target.source)) {
          // The target now covers that file too, also in a sync.
          piece.found().files().add(reader.file());
          target.former.add(folders.scopeOf(source));
        }
      }
      return new Piece(piece.scope(), piece.found(), List.copyOf(files.values()));
    });
  }

  /** A link that the user named is otherwise treated as a regular file. */
  private static boolean isLink(InputFile file) {
    return Files.isSymbolicLink(pathOf(file));
  }

  private static String realPath(InputFile file) {
    return isLink(file) ? Names.real(pathOf(file)) : file.source();
  }

  private static Path pathOf(InputFile file) {
    return Objects.requireNonNull(file.path());
  }
}
