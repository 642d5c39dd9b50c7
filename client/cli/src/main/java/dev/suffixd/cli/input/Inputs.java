package dev.suffixd.cli.input;

import dev.suffixd.cli.input.document.DocumentSink;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.FieldNames;
import dev.suffixd.cli.input.document.ReadingReport;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.find.GivenPath;
import dev.suffixd.cli.input.find.GivenPath.Kind;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.options.Update;
import dev.suffixd.cli.input.plan.FileOutcomes;
import dev.suffixd.cli.input.plan.FolderPlan;
import dev.suffixd.cli.input.plan.KindChooser;
import dev.suffixd.cli.input.plan.Planned;
import dev.suffixd.cli.input.plan.Planner;
import dev.suffixd.cli.input.plan.Target;
import dev.suffixd.cli.input.plan.Target.Piece;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.cli.input.report.Notes;
import dev.suffixd.cli.input.report.Omission;
import dev.suffixd.cli.input.report.Skips;
import dev.suffixd.cli.input.tokens.MegatronPair;
import dev.suffixd.client.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The documents under some paths: planned first, then read once. */
public final class Inputs implements AutoCloseable {
  private final InputOptions options;
  private final boolean sync;
  private final List<Target> targets;
  private final FolderPlan folders;
  private final Planner planner;
  private final List<Entry> entries = new ArrayList<>();
  private final FileOutcomes outcomes = new FileOutcomes();
  private final Notes notes = new Notes();
  private final ReadingReport report = new ReadingReport();
  private final Skips skips = report.skips();
  private TextKind kind = TextKind.BYTES;
  private boolean started;
  private long given;
  private volatile Progress progress = new Progress(0, null);

  /** A file to read. Its identity is the same for all paths that reach it. */
  private record Entry(Planned planned, String identity, Target target) {}

  /** The bytes of the files that are done, and the file that is being read. */
  private record Progress(long done, @Nullable InputFile current) {}

  private Inputs(
      List<String> paths, InputOptions options, Update update, Map<String, String> environment) {
    this.options = options;
    this.sync = update.sync();
    this.targets = paths.stream().map(GivenPath::of).map(Target::new).toList();
    this.folders = new FolderPlan(targets, options, update, environment, notes);
    this.planner = new Planner(folders, options, environment, notes);
  }

  /**
   * Walks the folders and chooses formats. It may wait for the first bytes of a pipe.
   *
   * @param paths files, folders, or {@code -} for {@code stdin}, which is never closed
   * @throws InputException if a path cannot be read, or there is no file to read
   */
  public static Inputs plan(List<String> paths, InputOptions options, InputStream stdin) {
    return plan(paths, options, stdin, System.getenv());
  }

  /** Plans with the environment variables that locate git's settings. */
  static Inputs plan(
      List<String> paths,
      InputOptions options,
      InputStream stdin,
      Map<String, String> environment) {
    return plan(paths, options, Update.NONE, stdin, environment);
  }

  /** Plans a write to an index. The caller of a sync calls {@link #checkHasFiles} itself. */
  public static Inputs plan(
      List<String> paths,
      InputOptions options,
      Update update,
      InputStream stdin,
      Map<String, String> environment) {
    Inputs inputs = new Inputs(paths, options, update, environment);
    try {
      inputs.planner.plan(stdin);
      inputs.listFiles();
      if (!update.sync()) {
        inputs.checkHasFiles();
      }
      List<Planned> files = inputs.entries.stream().map(Entry::planned).toList();
      inputs.kind = KindChooser.choose(files, options.kind(), inputs.notes);
      return inputs;
    } catch (RuntimeException e) {
      inputs.close();
      throw e;
    }
  }

  private void listFiles() {
    Set<String> seen = new HashSet<>();
    Predicate<InputFile> isIndex =
        MegatronPair.indexOfAny(
            targets.stream()
                .flatMap(target -> target.files().stream())
                .filter(planned -> planned.format() == InputFormat.MEGATRON)
                .map(Planned::file));
    for (Target target : targets) {
      for (Piece piece : target.pieces) {
        for (Planned planned : piece.files()) {
          if (isIndex.test(planned.file())) {
            continue;
          }
          String identity = piece.found().identityOf(planned.file());
          String name = planned.file().name();
          if (seen.add(identity)) {
            entries.add(new Entry(planned, identity, target));
            notes.count("Reading %s as " + planned.format().label(), "file", name);
          } else {
            notes.count("Took %s once, though given more often", "file", name);
          }
        }
      }
      if (target.is(Kind.MISSING)) {
        notes.count("Took %s for deleted", "path", target.name());
      } else if (target.files().isEmpty()) {
        notes.count("Found no file to read in %s", "path", target.name());
      }
    }
  }

  /** Throws if there is no file to read, unless this is a sync of paths that are empty or gone. */
  public void checkHasFiles() {
    if (!entries.isEmpty()) {
      return;
    }
    List<Unread> unread = unread();
    if (!unread.isEmpty()) {
      Unread first = unread.getFirst();
      throw new InputException(
          "%s: no file is read, because %s; %s"
              .formatted(first.path(), first.causes(), first.remedies()));
    }
    if (!sync) {
      throw new InputException(
          targets.getFirst().name() + ": no file is read, because it has none; check the path");
    }
  }

  /** Returns the alphabet in the options, or else the one that the input suggests. */
  public TextKind kind() {
    return kind;
  }

  /** Returns the format of each file that is read. */
  public List<InputFormat> formats() {
    return entries.stream().map(entry -> entry.planned().format()).toList();
  }

  /** Returns one-line notes for the user: what was chosen, and what was left out and why. */
  public List<String> notes() {
    return notes.sentences();
  }

  /** Returns the bytes on disk of all that will be read, unless some of it is a pipe. */
  public OptionalLong totalBytes() {
    List<InputFile> files = entries.stream().map(entry -> entry.planned().file()).toList();
    return files.stream().anyMatch(file -> file.path() == null)
        ? OptionalLong.empty()
        : OptionalLong.of(files.stream().mapToLong(InputFile::size).sum());
  }

  /** Returns the bytes on disk read so far. Any thread may call it. */
  public long bytesRead() {
    Progress now = progress;
    return now.done() + (now.current() == null ? 0 : now.current().bytesRead());
  }

  /**
   * Gives every document to the sink: paths in the given order, a folder's files by name.
   *
   * @throws InputException if a file is unreadable or broken; the sink may have had part of it
   * @throws IOException if the sink does
   */
  public void read(DocumentSink sink) throws IOException {
    if (started) {
      throw new IllegalStateException("the input was read already");
    }
    started = true;
    long done = 0;
    int left = entries.size();
    for (Entry entry : entries) {
      InputFile file = entry.planned().file();
      progress = new Progress(done, file);
      long before = given;
      try {
        read(entry, sink);
      } catch (IOException | InputException e) {
        boolean mayVanish = sync || (entry.target().is(Kind.FOLDER) && --left > 0);
        if (!mayVanish || given > before || !file.hasVanished(e)) {
          throw e;
        }
        outcomes.addGone(entry.identity());
        report.notes().count("Passed over %s that vanished meanwhile", "file", file.name());
      }
      done += file.path() == null ? file.bytesRead() : file.size();
    }
    progress = new Progress(done, null);
    report.fields().check(options.records());
  }

  private void read(Entry entry, DocumentSink sink) throws IOException {
    Planned planned = entry.planned();
    long before = given;
    long skipped = skips.count();
    DocumentSink counting =
        document -> {
          given++;
          sink.accept(document);
        };
    planned.read(new Documents(planned.file(), planned.options(), kind, report, counting));
    outcomes.add(entry.identity(), given > before, skips.count() > skipped);
  }

  /**
   * Reads the documents as queries, and adds notes on anything that may keep them from matching.
   */
  public void readQueries(DocumentSink sink) throws IOException {
    read(
        kind == TextKind.BYTES ? query -> sink.accept(QueryCheck.of(query, report.notes())) : sink);
  }

  /** Returns one-line notes on what {@link #read} changed or left out. */
  public List<String> readingNotes() {
    return report.notes().sentences();
  }

  /** Returns the field names of each source that {@link #read} found records in. */
  public Map<String, FieldNames> fieldNames() {
    return report.fieldNames();
  }

  /** Returns how many broken records were skipped. */
  public long skipped() {
    return skips.count();
  }

  /** Returns the first few reasons for skipping a record, each with its file and line. */
  public List<String> skipNotes() {
    return skips.reasons();
  }

  /** Returns the sources in which a record was skipped. */
  public Set<String> sourcesWithSkips() {
    return skips.sources();
  }

  /**
   * Identifies the documents under a given path by their source and their name. Each is either
   * exact or a folder that contains them.
   */
  public record Root(String source, String name) {
    /** Returns whether a document may belong to this root. */
    public boolean mayCover(String documentSource, String documentName) {
      return Names.liesIn(documentSource, source)
          && (name.isEmpty() || name.equals(".") || Names.liesIn(documentName, name));
    }
  }

  /**
   * Returns the roots that identify each given path's documents. A pipe's source is new in each
   * run.
   */
  public Set<Root> roots() {
    return new SyncRoots(targets).all(folders.before(), options.source());
  }

  /** A given path that gave no document, with the causes and their remedies. */
  public record Unread(String path, Set<Root> roots, String causes, String remedies) {}

  /** Returns the paths from which {@link #read} got no document, though they may not be empty. */
  public List<Unread> unread() {
    SyncRoots roots = new SyncRoots(targets);
    List<Unread> unread = new ArrayList<>();
    for (Target target : targets) {
      Set<Omission> reasons = outcomes.whyNothingFrom(target);
      if (!reasons.isEmpty()) {
        unread.add(
            new Unread(
                target.name(),
                roots.of(target),
                join(reasons, reason -> reason.cause, " and "),
                join(reasons, reason -> reason.remedy, ", ")));
      }
    }
    return unread;
  }

  private static String join(Set<Omission> reasons, Function<Omission, String> text, String glue) {
    return reasons.stream().map(text).distinct().collect(Collectors.joining(glue));
  }

  /** Returns the paths of a sync that do not exist and are not remembered folders. */
  public List<Unread> missing() {
    SyncRoots roots = new SyncRoots(targets);
    return targets.stream()
        .filter(target ->
            target.is(Kind.MISSING) && folders.before().atOrUnder(target.source).isEmpty())
        .map(target ->
            new Unread(
                target.path.typed(), roots.of(target), "no such file or folder", "check the path"))
        .toList();
  }

  /**
   * Returns the sources, with symbolic links unresolved, that the files may have in the index.
   * Release 0.1.0 stored such sources, and remembered no folders.
   */
  public List<String> unresolvedSources() {
    List<String> sources = new ArrayList<>();
    for (Entry entry : entries) {
      GivenPath path = entry.target().path;
      String source = entry.planned().file().source();
      if (path.alias() != null && Names.liesIn(source, path.source())) {
        sources.add(path.alias() + source.substring(path.source().length()));
      }
    }
    return sources;
  }

  /** Returns whether a given path is, holds or lies in a folder that the index remembers. */
  public boolean wasRemembered() {
    return targets.stream().anyMatch(target -> !target.former.isEmpty());
  }

  /** Returns the folders that the index is to remember. */
  public List<Folder> remembered() {
    return folders.remembered();
  }

  /** Returns the paths of the folders that the index is to forget. */
  public List<String> forgotten() {
    return folders.forgotten();
  }

  /** Closes the pipes that planning opened. */
  @Override
  public void close() {
    planner.close();
  }
}
