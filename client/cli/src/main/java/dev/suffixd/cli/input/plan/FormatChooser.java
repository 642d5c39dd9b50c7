package dev.suffixd.cli.input.plan;

import dev.suffixd.cli.input.detect.Detector;
import dev.suffixd.cli.input.detect.Detector.Evidence;
import dev.suffixd.cli.input.detect.Detector.Role;
import dev.suffixd.cli.input.detect.ForeignFormat;
import dev.suffixd.cli.input.detect.TableLogs;
import dev.suffixd.cli.input.file.FileName;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.find.FileFinder.Found;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Notes;
import java.nio.file.NoSuchFileException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides how each given path is read, and which of a folder's files. */
final class FormatChooser {
  private static final String CHOICES =
      "read only the data files with --format data, or every file as plain text with --format"
          + " plain";

  private final InputOptions options;
  private final Detector detector;
  private final Notes notes;

  /**
   * The files that are read of a path.
   *
   * @param format the value of {@code --format} that reads a folder, or any part of it, in the same
   *     way later; null if that is to be decided anew each time
   */
  record Choice(List<Planned> files, @Nullable InputFormat format) {}

  FormatChooser(InputOptions options, Notes notes) {
    this.options = options;
    this.detector = new Detector(options);
    this.notes = notes;
  }

  /**
   * Throws {@link InputException} for a format that is not read, or a folder that is ambiguous.
   *
   * @param whole finds all the files of the folder, of which {@code found} may be a part
   */
  Choice choose(Found found, Supplier<Found> whole) {
    InputFormat given = options.format();
    if (found.folder() == null) {
      return new Choice(found.files().stream().map(this::alone).toList(), given);
    }
    if (given == InputFormat.PLAIN) {
      FolderContents named = new FolderContents(found, Evidence::byName, TextKind.BYTES);
      return new Choice(plain(found, named), given);
    }
    FolderContents contents = contentsOf(found);
    if (given == InputFormat.SOURCE) {
      if (contents.dataOutweighs()) {
        checkStillSource(whole.get());
      }
      return new Choice(withFixtures(found, contents), given);
    }
    if (given != null) {
      refuseIncomplete(found, contents);
      return new Choice(dataSet(found, contents, given), given);
    }
    boolean hasData = found.files().stream().anyMatch(file -> contents.of(file).isData());
    boolean sourceTree = contents.isSourceTree() && options.records().textFields().isEmpty();
    if (sourceTree || !hasData || (contents.data().isEmpty() && !contents.others().isEmpty())) {
      // The format of a plain folder of text or scripts is not stored, so that it becomes ambiguous
      // if it gains data files.
      boolean settled = sourceTree && (hasData || found.inWorkTree());
      return new Choice(withFixtures(found, contents), settled ? InputFormat.SOURCE : null);
    }
    refuseIncomplete(found, contents);
    checkUnambiguous(found, contents);
    return new Choice(dataSet(found, contents, InputFormat.DATA), InputFormat.DATA);
  }

  private FolderContents contentsOf(Found found) {
    return new FolderContents(found, detector::examine, options.kind());
  }

  private void checkStillSource(Found whole) {
    FolderContents contents = contentsOf(whole);
    if (contents.dataOutweighs()) {
      throw new InputException(
          "%s: was added as a source tree, but is now mostly data files (%s); %s"
              .formatted(nameOf(whole), examples(contents.data()), CHOICES));
    }
  }

  private List<Planned> withFixtures(Found found, FolderContents contents) {
    for (InputFile file : found.files()) {
      if (!file.isLink() && contents.of(file).isData()) {
        notes.count(
            "Kept %s unparsed, as fixtures (add one to another index to search its records)",
            "data file", file.name());
      }
    }
    return plain(found, contents);
  }

  private Planned alone(InputFile file) {
    InputFormat given = options.format();
    if (given != null && given != InputFormat.DATA) {
      return new Planned(file, given, false, options);
    }
    Evidence evidence = detector.examine(file);
    if (evidence.foreign() != null) {
      throw evidence.foreign().refusal(file.name());
    }
    if (!evidence.isData() && !options.records().textFields().isEmpty()) {
      notes.count("Kept %s whole (--text-field is for records)", "file", file.name());
    }
    noteIfOpaque(file);
    return new Planned(file, evidence.format(), false, options);
  }

  /**
   * Refuses a data set whose files do not match its content: a table with a log, or a set with a
   * missing file.
   */
  private static void refuseIncomplete(Found found, FolderContents contents) {
    TableLogs tables = new TableLogs();
    for (InputFile file : contents.data()) {
      if (contents.of(file).format() == InputFormat.PARQUET) {
        tables.check(Objects.requireNonNull(file.path()), found.within(file).split("/", -1).length);
      }
    }
    for (InputFile file : contents.counted()) {
      // A dangling link is not deleted from the index, since its store may be unavailable or
      // incomplete.
      if (file.isDangling()) {
        throw InputException.unreadable(file.name(), new NoSuchFileException(file.name()));
      }
    }
  }

  private static void checkUnambiguous(Found found, FolderContents contents) {
    String folder = nameOf(found);
    List<InputFile> data = contents.data();
    if (!contents.others().isEmpty()) {
      throw new InputException(
          "%s: holds data files (%s) and other files (%s); %s"
              .formatted(folder, examples(data), examples(contents.others()), CHOICES));
    }
    // Annotators and archives write the same sequences in several formats.
    List<InputFormat> formats =
        data.stream().map(file -> contents.of(file).format()).distinct().sorted().toList();
    if (formats.size() > 1
        && formats.stream().anyMatch(InputFormat::isSequence)
        && !formats.equals(List.of(InputFormat.FASTA, InputFormat.FASTQ))
        && !formats.contains(InputFormat.PLAIN)) {
      throw new InputException(
          "%s: holds files in %s; choose with --format %s, or read all with --format data"
              .formatted(
                  folder,
                  String.join(" and ", formats.stream().map(InputFormat::label).toList()),
                  String.join(
                      " or --format ", formats.stream().map(InputFormat::option).toList())));
    }
  }

  private static String nameOf(Found found) {
    return Objects.requireNonNull(found.folder()).isEmpty() ? "." : found.folder();
  }

  private static String examples(List<InputFile> files) {
    List<String> names = files.stream().limit(2).map(InputFile::name).toList();
    return String.join(", ", names)
        + (files.size() > 2 ? " and " + (files.size() - 2) + " more" : "");
  }

  private List<Planned> dataSet(Found found, FolderContents contents, InputFormat given) {
    boolean any = given == InputFormat.DATA;
    List<InputFile> chosen =
        contents.data().stream().filter(f -> any || contents.of(f).format() == given).toList();
    if (!any && contents.data().isEmpty()) {
      // No file looks like the format that the user named, so let that format's reader check them.
      chosen = contents.others();
    }
    Set<InputFile> taken = new HashSet<>(chosen);
    for (InputFile file : found.files()) {
      ForeignFormat foreign = contents.of(file).foreign();
      if (!taken.contains(file)) {
        noteLeftOut(file, contents.of(file));
      } else if (foreign != null) {
        throw foreign.refusal(file.name());
      }
    }
    return chosen.stream()
        .map(file -> new Planned(file, any ? contents.of(file).format() : given, false, options))
        .toList();
  }

  private void noteLeftOut(InputFile file, Evidence evidence) {
    FileName name = file.fileName();
    if (evidence.role() != Role.DATA || name.base().startsWith(".")) {
      notes.count(
          "Left out %s beside the data (--format plain reads every file)", "file", file.name());
    } else if (name.sequenceKind() == TextKind.PROTEIN) {
      notes.count(
          "Left out %s (for an index with --alphabet protein)", "protein file", file.name());
    } else {
      notes.count(
          "Left out %s (not of the data set, or of another kind)", "data file", file.name());
    }
  }

  /** If most files are archives, they are the data, and a damaged one must stop the write. */
  private List<Planned> plain(Found found, FolderContents contents) {
    found.files().stream()
        .filter(InputFile::isLink)
        .forEach(link -> notes.count("Left out %s", "symbolic link", link.name()));
    List<InputFile> files =
        found.files().stream().filter(Predicate.not(InputFile::isLink)).toList();
    Predicate<InputFile> isArchive = file -> file.fileName().compression() != null;
    List<InputFile> counted = contents.counted().stream().filter(file -> !file.isLink()).toList();
    boolean tolerant = 2 * counted.stream().filter(isArchive).count() <= counted.size();
    for (InputFile file : files) {
      if (tolerant && isArchive.test(file) && !file.decompressesWhole()) {
        notes.count(
            "Kept %s byte for byte (damaged, or over 2 GiB unpacked)", "archive", file.name());
      }
    }
    files.forEach(this::noteIfOpaque);
    return files.stream().map(f -> new Planned(f, InputFormat.PLAIN, tolerant, options)).toList();
  }

  private void noteIfOpaque(InputFile file) {
    if (Detector.isOpaque(file.fileName())) {
      notes.count(
          "Kept %s as raw bytes, in which a search will miss their text (save them as text)",
          "PDF or office file", file.name());
    }
  }
}
