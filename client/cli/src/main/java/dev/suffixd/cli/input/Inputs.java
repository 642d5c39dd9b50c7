package dev.suffixd.cli.input;

import dev.suffixd.cli.input.FileFinder.Found;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The documents under some paths: planned first, then read once. */
public final class Inputs implements AutoCloseable {
  private final InputOptions options;
  private final List<Found> found = new ArrayList<>();
  private final List<Planned> files = new ArrayList<>();
  private final Map<InputFile, String> identities = new HashMap<>();
  private final Yields yields = new Yields();
  private final Notes notes = new Notes();
  private final Findings findings = new Findings();
  private final Skips skips = findings.skips();
  private TextKind kind = TextKind.BYTES;
  private boolean started;
  private long given;
  private volatile Progress progress = new Progress(0, null);

  /** The bytes of the files that are done, and the file that is being read. */
  private record Progress(long done, @Nullable InputFile current) {}

  private Inputs(InputOptions options) {
    this.options = options;
  }

  /**
   * Walks the folders and chooses formats. It may wait for the first bytes of a pipe.
   *
   * @param paths files, folders, or {@code -} for {@code stdin}, which is never closed
   * @throws InputException if a path cannot be read
   */
  public static Inputs plan(List<String> paths, InputOptions options, InputStream stdin) {
    return plan(paths, options, stdin, System.getenv());
  }

  /** Plans with the environment variables that say where git's settings are. */
  static Inputs plan(
      List<String> paths,
      InputOptions options,
      InputStream stdin,
      Map<String, String> environment) {
    Inputs inputs = new Inputs(options);
    try {
      FileFinder finder = new FileFinder(options, environment, inputs.notes);
      for (String path : paths) {
        inputs.found.add(finder.find(path, stdin));
      }
      inputs.chooseFormats();
      inputs.kind = KindChooser.choose(inputs.files, options.kind(), inputs.notes);
      return inputs;
    } catch (RuntimeException e) {
      inputs.close();
      throw e;
    }
  }

  private void chooseFormats() {
    FormatChooser chooser = new FormatChooser(options, notes);
    Set<String> seenPaths = new HashSet<>();
    Set<String> seenFiles = new HashSet<>();
    String twice = "Took %s once, though given more often";
    for (Found path : found) {
      // Looking into a pipe a second time would take bytes from the first.
      if (!seenPaths.add(path.identity()) && path.folder() == null && !path.files().isEmpty()) {
        notes.count(twice, "file", path.files().getFirst().name());
        continue;
      }
      if (path.files().isEmpty()) {
        continue;
      }
      for (Planned planned : chooser.choose(path).files()) {
        if (seenFiles.add(path.identityOf(planned.file()))) {
          files.add(planned);
          identities.put(planned.file(), path.identityOf(planned.file()));
          notes.count("Reading %s as " + planned.format().label(), "file", planned.file().name());
        } else {
          notes.count(twice, "file", planned.file().name());
        }
      }
    }
    List<InputFile> pairs =
        files.stream().filter(p -> p.format() == InputFormat.MEGATRON).map(Planned::file).toList();
    files.removeIf(planned -> MegatronPair.isIndexOfAny(planned.file(), pairs.stream()));
    if (files.isEmpty()) {
      notes.add("Found no file to read");
    }
  }

  /** Returns the alphabet in the options, or else the one that the input suggests. */
  public TextKind kind() {
    return kind;
  }

  /** Returns one-line notes for the user: what was chosen, and what was left out and why. */
  public List<String> notes() {
    return notes.sentences();
  }

  /** Returns the bytes on disk of all that will be read, unless some of it is a pipe. */
  public OptionalLong totalBytes() {
    return files.stream().anyMatch(planned -> planned.file().path() == null)
        ? OptionalLong.empty()
        : OptionalLong.of(files.stream().mapToLong(planned -> planned.file().size()).sum());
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
    for (Planned planned : files) {
      InputFile file = planned.file();
      progress = new Progress(done, file);
      long skipped = skips.count();
      Documents documents =
          new Documents(
              file,
              planned.options(),
              kind,
              findings,
              document -> {
                given++;
                sink.accept(document);
              });
      long before = given;
      planned.read(documents);
      yields.add(
          Objects.requireNonNull(identities.get(file)), given > before, skips.count() > skipped);
      done += file.path() == null ? file.bytesRead() : file.size();
    }
    progress = new Progress(done, null);
    findings.check();
  }

  /** Returns one-line notes on what {@link #read} changed or left out. */
  public List<String> readingNotes() {
    return findings.notes().sentences();
  }

  /** Returns how many broken records were passed over. */
  public long skipped() {
    return skips.count();
  }

  /** Returns the first few reasons for passing over a record, each with its file and line. */
  public List<String> skipNotes() {
    return skips.reasons();
  }

  /** Returns the sources in which a record was passed over. */
  public Set<String> sourcesWithSkips() {
    return skips.sources();
  }

  /** The documents under a given path: their source or its folder, and their name or its folder. */
  public record Root(String source, String name) {}

  /** A given path that is not empty and gave no document, with the causes and their remedies. */
  public record Unread(String path, Root root, List<String> causes, List<String> remedies) {}

  /** Returns the paths that {@link #read} got nothing from, though they may hold something. */
  public List<Unread> unread() {
    List<Unread> unread = new ArrayList<>();
    boolean byName = files.stream().allMatch(planned -> planned.format() == InputFormat.PLAIN);
    for (Found path : found) {
      Set<Omission> reasons = yields.whyNothingFrom(path);
      if (!reasons.isEmpty()) {
        unread.add(
            new Unread(
                nameOf(path),
                rootOf(path, byName),
                reasons.stream().map(reason -> reason.cause).toList(),
                reasons.stream().map(reason -> reason.remedy).toList()));
      }
    }
    return unread;
  }

  /** Returns what tells the documents of each given path. A pipe's source is new in each run. */
  public Set<Root> roots() {
    String source = options.source();
    boolean byName = files.stream().allMatch(planned -> planned.format() == InputFormat.PLAIN);
    if (source != null
        && !byName
        && files.stream().anyMatch(planned -> planned.format() == InputFormat.PLAIN)) {
      throw new InputException(
          "--sync cannot tell which documents of one --source are from these plain files and which"
              + " from these records; give each kind its own --source");
    }
    Set<Root> roots = new LinkedHashSet<>();
    found.forEach(path -> roots.add(rootOf(path, byName)));
    return roots;
  }

  private Root rootOf(Found path, boolean byName) {
    String source = options.source();
    return source == null
        ? new Root(path.root(), "")
        : new Root(source, byName ? nameOf(path) : "");
  }

  private static String nameOf(Found path) {
    String name = path.folder() != null ? path.folder() : path.files().isEmpty() ? path.root() : path.files().getFirst().name();
    return name.isEmpty() ? "." : name;
  }

  /** Closes the pipes that planning opened. */
  @Override
  public void close() {
    found.forEach(path -> path.files().forEach(InputFile::close));
  }
}
