package dev.suffixd.cli.input;

import dev.suffixd.cli.input.Inputs.Root;
import dev.suffixd.cli.input.find.GivenPath;
import dev.suffixd.cli.input.find.ReadScope;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.plan.FolderSettings;
import dev.suffixd.cli.input.plan.RememberedFolders;
import dev.suffixd.cli.input.plan.Target;
import dev.suffixd.cli.input.plan.Target.Piece;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Determines which documents of the index came from a given path. Their sources show that, unless
 * they were added with {@code --source}. Then plain files are identified by their names, and all
 * records of that source count.
 */
final class SyncRoots {
  private final List<Target> targets;
  private final Set<String> ofRecords = new HashSet<>();
  private final Set<String> ofPlainFiles = new HashSet<>();

  SyncRoots(List<Target> targets) {
    this.targets = targets;
    for (Piece piece : targets.stream().flatMap(target -> target.pieces.stream()).toList()) {
      String label = piece.scope().options().source();
      if (label != null) {
        piece
            .files()
            .forEach(file -> (isPlain(file.format()) ? ofPlainFiles : ofRecords).add(label));
      }
    }
  }

  private static boolean isPlain(@Nullable InputFormat format) {
    return format == null || format.isPlain();
  }

  Set<Root> of(Target target) {
    Set<Root> roots = new LinkedHashSet<>();
    for (Piece piece : target.pieces) {
      String label = piece.scope().options().source();
      if (target.is(GivenPath.Kind.PIPE) && label == null) {
        roots.add(new Root(piece.found().root(), ""));
      } else {
        roots.add(of(piece.scope(), ofRecords.contains(label)));
      }
    }
    for (ReadScope scope : target.former) {
      roots.add(of(scope, scope.root() != null && !isPlain(scope.options().format())));
    }
    String alias = target.path.alias();
    if (alias != null) {
      roots.add(new Root(alias, ""));
    }
    // A link to a file takes over the documents that the file has under its own path.
    if (target.is(GivenPath.Kind.FILE)
        && target.pieces.getFirst().scope().root() == null
        && Files.isSymbolicLink(Path.of(target.path.typed()))) {
      roots.add(new Root(Names.real(Path.of(target.path.typed())), ""));
    }
    return roots;
  }

  private static Root of(ReadScope scope, boolean records) {
    String label = scope.options().source();
    if (label == null) {
      return new Root(scope.source(), "");
    }
    return new Root(label, records ? "" : scope.name().isEmpty() ? "." : scope.name());
  }

  /**
   * Returns the roots of all targets. Throws if they would also cover documents from other paths.
   */
  Set<Root> all(RememberedFolders folders, @Nullable String typedLabel) {
    if (ofRecords.stream().anyMatch(ofPlainFiles::contains)) {
      throw new InputException(
          "--sync cannot tell which documents of one --source are from these plain files and which"
              + " from these records; first sync the plain files alone, with their own --source");
    }
    Set<Root> roots = new LinkedHashSet<>();
    targets.forEach(target -> roots.addAll(of(target)));
    for (String path : folders.paths()) {
      String label =
          folders.covers(path) ? folders.settingsOf(path).value(FolderSettings.SOURCE) : null;
      if (label != null
          && roots.contains(new Root(label, ""))
          && !isGiven(path)
          && (!Objects.equals(label, typedLabel)
              || targets.stream().anyMatch(target -> Names.liesIn(target.source, path)))) {
        throw new InputException(
            "--sync cannot tell these records from the others of --source %s; give %s as a PATH too"
                .formatted(label, path));
      }
    }
    return roots;
  }

  private boolean isGiven(String path) {
    return targets.stream()
        .anyMatch(target ->
            Names.liesIn(path, target.source)
                || target.former.stream().anyMatch(scope -> scope.source().equals(path)));
  }
}
