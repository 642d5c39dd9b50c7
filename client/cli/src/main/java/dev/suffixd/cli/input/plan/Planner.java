package dev.suffixd.cli.input.plan;

import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.find.FileFinder;
import dev.suffixd.cli.input.find.FileFinder.Found;
import dev.suffixd.cli.input.find.GivenPath;
import dev.suffixd.cli.input.find.ReadScope;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.plan.FormatChooser.Choice;
import dev.suffixd.cli.input.plan.Target.Piece;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Notes;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds the files of each given path, and chooses their formats. */
public final class Planner implements AutoCloseable {
  private final FolderPlan folders;
  private final InputOptions typed;
  private final Map<String, String> environment;
  private final Notes notes;
  private final FileFinder quietFinder;
  private final Links links;
  private final List<InputFile> opened = new ArrayList<>();
  private final Map<String, InputFormat> wholeFormats = new HashMap<>();
  private final Map<String, Map<String, Planned>> readersByFolder = new HashMap<>();

  public Planner(
      FolderPlan folders, InputOptions typed, Map<String, String> environment, Notes notes) {
    this.folders = folders;
    this.typed = typed;
    this.environment = environment;
    this.notes = notes;
    this.quietFinder = new FileFinder(typed, environment, new Notes());
    this.links = new Links(folders, quietFinder);
  }

  /** Gives each target its pieces. */
  public void plan(InputStream stdin) {
    FileFinder finder = new FileFinder(typed, environment, notes);
    Map<String, Target> seen = new HashMap<>();
    for (Target target : folders.outerFirst()) {
      // Opening a pipe a second time would take bytes from the first.
      Target same = seen.putIfAbsent(target.source, target);
      if (same != null) {
        target.pieces.addAll(same.pieces);
        continue;
      }
      for (ReadScope early : folders.scopesOf(target)) {
        ReadScope scope = folders.refreshed(early);
        Found found = finder.find(target.path, scope, stdin);
        opened.addAll(found.files());
        Choice choice = choose(scope, found, notes);
        folders.learn(scope, choice.files().isEmpty() ? null : choice.format());
        target.pieces.add(new Piece(scope, found, choice.files()));
      }
      String folder = folders.outermost(target.source);
      if (folder != null
          && !target.is(GivenPath.Kind.PIPE)
          && target.files().stream().anyMatch(Links::mayBeReplaced)) {
        if (folder.equals(target.source)) {
          readersByFolder.put(folder, Links.readers(target.files()));
        }
        links.usePreferredPaths(
            target,
            readersByFolder.computeIfAbsent(folder, _ -> Links.readers(filesIn(folder))),
            notes);
      }
    }
  }

  /** Returns what would be read of a whole folder, of which only a part is given. */
  private List<Planned> filesIn(String folder) {
    List<Planned> files = new ArrayList<>();
    for (ReadScope scope : folders.scopesIn(folder)) {
      try {
        files.addAll(choose(scope, quietFinder.folder(scope, false), new Notes()).files());
      } catch (InputException elsewhere) {
        // A fault in the rest of the folder does not stop the part.
      }
    }
    return files;
  }

  private Choice choose(ReadScope scope, Found found, Notes said) {
    links.leaveOutIgnored(scope, found, said);
    if (found.files().isEmpty()) {
      return new Choice(List.of(), null);
    }
    InputOptions options = scope.options();
    if (options.format() == null && scope.root() != null) {
      ReadScope whole = folders.formatScopeOf(scope);
      // A part that holds data must not decide the format of its whole folder.
      if (!whole.source().equals(scope.source()) && holdsData(options, found)) {
        options =
            options.withFormat(wholeFormats.computeIfAbsent(whole.source(), _ -> formatOf(whole)));
      }
    }
    return new FormatChooser(options, said)
        .choose(found, () -> quietlyFind(folders.formatScopeOf(scope)));
  }

  private static boolean holdsData(InputOptions options, Found found) {
    return new FormatChooser(options, new Notes()).choose(found, () -> found).format()
        == InputFormat.DATA;
  }

  private InputFormat formatOf(ReadScope whole) {
    Found found = quietlyFind(whole);
    Choice choice = new FormatChooser(whole.options(), new Notes()).choose(found, () -> found);
    return Objects.requireNonNullElse(choice.format(), InputFormat.SOURCE);
  }

  private Found quietlyFind(ReadScope scope) {
    Found found = quietFinder.folder(scope, false);
    links.leaveOutIgnored(scope, found, new Notes());
    return found;
  }

  /** Closes the pipes that planning opened. */
  @Override
  public void close() {
    opened.forEach(InputFile::close);
  }
}
