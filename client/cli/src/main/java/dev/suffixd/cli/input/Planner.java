package dev.suffixd.cli.input;

import dev.suffixd.cli.input.FileFinder.Found;
import dev.suffixd.cli.input.FormatChooser.Choice;
import dev.suffixd.cli.input.Target.Piece;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds the files of each given path, and has their formats chosen. */
final class Planner implements AutoCloseable {
  private final FolderPlan folders;
  private final InputOptions typed;
  private final Map<String, String> environment;
  private final Notes notes;
  private final List<InputFile> opened = new ArrayList<>();
  private final Map<String, InputFormat> wholeFormats = new HashMap<>();

  Planner(FolderPlan folders, InputOptions typed, Map<String, String> environment, Notes notes) {
    this.folders = folders;
    this.typed = typed;
    this.environment = environment;
    this.notes = notes;
  }

  /** Gives each target its pieces. */
  void plan(InputStream stdin) {
    FileFinder finder = new FileFinder(typed, environment, notes);
    Map<String, Target> seen = new HashMap<>();
    for (Target target : folders.outerFirst()) {
      // Opening a pipe a second time would take bytes from the first.
      Target same = seen.putIfAbsent(target.source, target);
      if (same != null) {
        target.pieces.addAll(same.pieces);
        continue;
      }
      for (Scope early : folders.scopesOf(target)) {
        Scope scope = folders.refreshed(early);
        Found found = finder.find(target.path, scope, stdin);
        opened.addAll(found.files());
        List<Planned> files = found.files().isEmpty() ? List.of() : choose(scope, found);
        target.pieces.add(new Piece(scope, found, files));
      }
    }
  }

  private List<Planned> choose(Scope scope, Found found) {
    InputOptions options = scope.options();
    if (options.format() == null && scope.root() != null) {
      Scope whole = folders.formatScopeOf(scope);
      // A part that holds data must not decide what its folder is.
      if (!whole.source().equals(scope.source()) && holdsData(options, found)) {
        options =
            options.withFormat(wholeFormats.computeIfAbsent(whole.source(), _ -> formatOf(whole)));
      }
    }
    Choice choice = new FormatChooser(options, notes).choose(found);
    folders.learn(scope, choice.files().isEmpty() ? null : choice.format());
    return choice.files();
  }

  private static boolean holdsData(InputOptions options, Found found) {
    return new FormatChooser(options, new Notes()).choose(found).format() == InputFormat.DATA;
  }

  private InputFormat formatOf(Scope whole) {
    Notes unsaid = new Notes();
    Found found = new FileFinder(typed, environment, unsaid).folder(whole, false);
    Choice choice = new FormatChooser(whole.options(), unsaid).choose(found);
    return Objects.requireNonNullElse(choice.format(), InputFormat.SOURCE);
  }

  /** Closes the pipes that planning opened. */
  @Override
  public void close() {
    opened.forEach(InputFile::close);
  }
}
