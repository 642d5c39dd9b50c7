package dev.suffixd.cli.input.plan;

import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.find.GivenPath;
import dev.suffixd.cli.input.find.GivenPath.Kind;
import dev.suffixd.cli.input.find.Ignores;
import dev.suffixd.cli.input.find.ReadScope;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.Update;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.cli.input.report.Notes;
import dev.suffixd.client.Folder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Relates the given paths to the folders that an index remembers, and updates those. */
public final class FolderPlan {
  private final InputOptions options;
  private final Update update;
  private final Map<String, String> environment;
  private final Notes notes;
  private final FolderSettings typed;
  private final RememberedFolders before;
  private final RememberedFolders after;
  private final List<Target> outerFirst;
  private final Set<String> givenFolders = new HashSet<>();

  public FolderPlan(
      List<Target> targets,
      InputOptions options,
      Update update,
      Map<String, String> environment,
      Notes notes) {
    this.environment = environment;
    this.options = options;
    this.update = update;
    this.notes = notes;
    this.typed = FolderSettings.typed(options);
    this.before = new RememberedFolders(update.remembered());
    this.after = new RememberedFolders(update.remembered());
    this.outerFirst =
        targets.stream()
            .sorted(
                Comparator.comparingInt(
                    target -> target.is(Kind.FOLDER) ? target.source.length() : Integer.MAX_VALUE))
            .toList();
    if (update.prefix() != null && targets.size() > 1 && outerFirst.getFirst().is(Kind.FOLDER)) {
      throw new InputException(
          "--prefix is the name of one folder; add each folder by itself, with its own prefix");
    }
    outerFirst.forEach(this::place);
  }

  /** Returns the targets in an order in which a folder comes before its parts. */
  List<Target> outerFirst() {
    return outerFirst;
  }

  private void place(Target target) {
    if (target.is(Kind.PIPE)) {
      return;
    }
    if (target.is(Kind.MISSING) && !update.sync()) {
      throw target.path.missing();
    }
    if (target.is(Kind.FILE)) {
      followLink(target);
    }
    String source = target.source;
    target.former.addAll(before.scopes(source, false, options));
    if (target.is(Kind.MISSING) && !before.covers(source)) {
      target.former.add(ReadScope.of(target.path, nameOf(target.path), options));
    }
    if (target.is(Kind.FOLDER)) {
      givenFolders.add(source);
      followMove(target);
    }
    after.atOrUnder(source).stream().filter(this::isStale).forEach(after::forget);
    boolean isNew = target.is(Kind.FOLDER) && !after.covers(source);
    if (isNew) {
      after.add(target.path, nameOf(target.path));
    }
    if (!target.is(Kind.MISSING) && after.covers(source)) {
      give(target, isNew);
    }
  }

  /** A link to a file of a remembered folder stands for that file, unless a data set holds it. */
  private void followLink(Target target) {
    String real = Names.real(Path.of(target.path.typed()));
    if (after.covers(real)
        && (!after.covers(target.source)
            || Optional.ofNullable(after.settingsOf(target.source).format())
                .filter(InputFormat::isPlain)
                .isPresent())) {
      target.source = real;
    }
  }

  /** A link such as {@code current} may lead to another folder each time. */
  private void followMove(Target target) {
    String old = after.formerPlaceOf(target.path);
    if (old == null) {
      return;
    }
    if (!update.sync()) {
      throw new InputException(
          "%s: led to %s when it was added, and now leads to %s; add --sync to replace that folder's documents"
              .formatted(target.name(), old, target.source));
    }
    target.former.addAll(before.scopes(old, false, options));
    after.move(old, target.path);
  }

  /** Returns whether a remembered path is gone, or has become another kind of thing. */
  private boolean isStale(String source) {
    Path path = Names.toPath(source);
    if (InputFile.isGone(path)) {
      return update.sync();
    }
    return Files.isDirectory(path)
        ? !Names.real(path).equals(source)
        : !Names.inRealFolder(path).equals(source) || !after.get(source).has(FolderSettings.PART);
  }

  private void give(Target target, boolean isNew) {
    String source = target.source;
    after.give(source, typed, update.reset());
    String name = nameOf(target.path);
    if (update.prefix() != null && (isNew || !name.equals(after.get(source).prefix()))) {
      after.rename(source, name);
    }
    after.simplify(source);
    if (after.outermost(source).equals(source) && !scopeOf(source).options().files().noIgnore()) {
      after.markIgnored(source, Ignores.innermostIgnored(Names.toPath(source), environment));
    }
    boolean changes = isNew || !typed.equals(FolderSettings.named(""));
    for (String inner : after.atOrUnder(source)) {
      if (!inner.equals(source) && changes) {
        notes.count(
            "Kept what is remembered of %s inside ('suffixd info' shows it)", "path", inner);
      } else if (after.get(inner).has(FolderSettings.PART) && !before.paths().contains(inner)) {
        notes.count(
            "Remembered these options for %s only, not for the rest of its folder",
            "path", target.name());
      }
      if (!update.sync() && before.covers(inner)) {
        checkNotRenamed(inner, target);
      }
    }
    if (!update.sync() && before.covers(source)) {
      checkNotRenamed(source, target);
    }
  }

  /**
   * Refuses a new prefix or source without a sync, since the documents would also stay under the
   * old ones.
   */
  private void checkNotRenamed(String source, Target target) {
    FolderSettings old = before.settingsOf(source);
    FolderSettings now = after.settingsOf(source);
    if (!old.prefix().equals(now.prefix())
        || !Objects.equals(old.value(FolderSettings.SOURCE), now.value(FolderSettings.SOURCE))) {
      throw new InputException(
          target.name()
              + ": was added with another --prefix or --source; add --sync to replace its"
              + " documents");
    }
  }

  /** Returns the name that the command line gives a path. */
  private String nameOf(GivenPath path) {
    String prefix = update.prefix();
    if (prefix == null) {
      return path.name();
    }
    String folder = prefix.replaceFirst("^\\.(/+|$)", "").replaceFirst("(?<=[^/])/+$", "");
    return path.kind() == Kind.FOLDER
        ? folder
        : Names.join(folder, path.name().substring(path.name().lastIndexOf('/') + 1));
  }

  /**
   * Returns the scopes in which a target is read. An outer scope's format may have been detected
   * just before.
   */
  List<ReadScope> scopesOf(Target target) {
    if (target.is(Kind.MISSING)) {
      return List.of();
    }
    if (target.is(Kind.PIPE) || !after.covers(target.source)) {
      return List.of(ReadScope.of(target.path, nameOf(target.path), options));
    }
    // A part that is named together with its folder is read even if the folder's rules leave it
    // out.
    boolean wanted = false;
    for (int end = target.source.lastIndexOf('/');
        end > 0 && !wanted;
        end = target.source.lastIndexOf('/', end - 1)) {
      wanted = givenFolders.contains(target.source.substring(0, end));
    }
    return after.scopes(target.source, wanted, options);
  }

  /** Returns the outermost added folder that holds a path, or null if none does. */
  @Nullable String outermost(String source) {
    return after.covers(source) ? after.outermost(source) : null;
  }

  /** Returns how a path in an added folder is read with that folder. */
  ReadScope scopeOf(String source) {
    return after.scope(source, false, options);
  }

  /** Returns how an added folder is read, with all that is remembered in it. */
  List<ReadScope> scopesIn(String folder) {
    return after.scopes(folder, false, options);
  }

  /** Stores the format that was chosen for a scope, if it is all of a remembered path. */
  void learn(ReadScope scope, @Nullable InputFormat format) {
    after.learn(scope.source(), format);
  }

  /** Returns the scope with any format that its enclosing folders have stored since it was made. */
  ReadScope refreshed(ReadScope scope) {
    return scope.root() == null ? scope : after.scope(scope.source(), scope.wanted(), options);
  }

  /**
   * Returns the scope whose format applies to this one: the scope itself, or one that encloses it.
   */
  ReadScope formatScopeOf(ReadScope scope) {
    return scopeOf(after.formatOwnerOf(scope.source()));
  }

  /** Returns the folders that the index had. */
  public RememberedFolders before() {
    return before;
  }

  /** Returns the records of the given paths, changed or not, so that a retry sends the same. */
  public List<Folder> remembered() {
    return outerFirst.stream()
        .flatMap(target -> after.atOrUnder(target.source).stream())
        .distinct()
        .map(path -> after.get(path).toFolder(path))
        .toList();
  }

  public List<String> forgotten() {
    List<String> paths = new ArrayList<>(before.paths());
    paths.removeAll(after.paths());
    return paths;
  }
}
