package dev.suffixd.cli.input;

import dev.suffixd.cli.input.Detector.Evidence;
import dev.suffixd.cli.input.FileFinder.Found;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides how each given path is read, and which of a folder's files. */
final class FormatChooser {
  /** Files that come with a data set, and are not its data. */
  private static final Pattern COMPANION =
      Pattern.compile(
          "(readme|licen[cs]e|copying|notice|citation|changelog|manifest|metadata|checksums?"
              + "|(md5|sha\\d*)(sums?|checksums?)?|dataset_infos?)([._-].*)?"
              + "|_success|_(common_)?metadata|thumbs\\.db|desktop\\.ini"
              + "|.*\\.(md5|md5sum|sha\\d+|sha\\d+sum|crc|sig|fai|fqi|gzi|dict)");

  /** A folder of records may hold one other file for this many of its own, by count and size. */
  private static final int RECORDS_PER_STRAY = 9;

  /** A folder is taken for plain after this many other files, if records are that rare so far. */
  private static final int ENOUGH_STRAYS = 16;

  private final InputOptions options;
  private final Detector detector;
  private final Notes notes;

  FormatChooser(InputOptions options, Notes notes) {
    this.options = options;
    this.detector = new Detector(options);
    this.notes = notes;
  }

  /**
   * The files that are read of a path.
   *
   * @param format the value of {@code --format} that reads a folder, or any part of it, in the same
   *     way later; null if that is to be decided anew each time
   */
  record Choice(List<Planned> files, @Nullable InputFormat format) {}

  Choice choose(Found found) {
    List<Planned> files = plan(found);
    boolean data = files.stream().anyMatch(file -> file.format() != InputFormat.PLAIN);
    return new Choice(files, options.format() != null ? options.format() : data ? files.getFirst().format() : InputFormat.PLAIN);
  }

  private List<Planned> plan(Found found) {
    InputFormat format = options.format();
    if (found.folder() == null) {
      InputFile file = found.files().getFirst();
      return List.of(new Planned(file, format != null ? format : formatOf(file), false, options));
    }
    List<InputFile> data = found.files().stream().filter(f -> !isCompanion(found, f)).toList();
    if (format == InputFormat.PLAIN) {
      return plain(found, data);
    }
    return format == null ? detected(found, data) : forced(found, data, format);
  }

  private InputFormat formatOf(InputFile file) {
    Evidence evidence = detector.examine(file);
    if (evidence.format() == InputFormat.PLAIN && evidence.jsonSeries()) {
      notes.count(
          "Found JSON objects with no text in %s (--text-field makes each a document)",
          "file", file.name());
    } else if (evidence.format() == InputFormat.PLAIN && !options.records().textFields().isEmpty()) {
      notes.count(
          "Kept %s whole (--text-field is for JSON and Parquet records)", "file", file.name());
    }
    return evidence.format();
  }

  /** Takes the files in the format. With none, all are tried, so that the reader says why not. */
  private List<Planned> forced(Found found, List<InputFile> data, InputFormat format) {
    List<InputFile> chosen = data.stream().filter(f -> examine(f).format() == format).toList();
    return records(found, chosen.isEmpty() ? data : chosen, format);
  }

  private List<Planned> detected(Found found, List<InputFile> data) {
    List<InputFile> likeliestFirst = new ArrayList<>(data);
    likeliestFirst.sort(Comparator.comparing(file -> file.fileName().format() == null));
    Map<InputFile, InputFormat> formats = new HashMap<>();
    Set<InputFormat> shown = EnumSet.noneOf(InputFormat.class);
    int strays = 0;
    for (InputFile file : likeliestFirst) {
      Evidence evidence = examine(file);
      formats.put(file, evidence.format());
      shown.add(evidence.shown());
      strays += evidence.format() == InputFormat.PLAIN ? 1 : 0;
      if (strays > ENOUGH_STRAYS && strays * RECORDS_PER_STRAY > formats.size() - strays) {
        break;
      }
    }
    shown.remove(InputFormat.PLAIN);
    for (InputFormat format : shown) {
      List<InputFile> chosen = data.stream().filter(f -> formats.get(f) == format).toList();
      // A genome often comes with one report.
      int allowed = Math.max(format.isSequence() ? 1 : 0, chosen.size() / RECORDS_PER_STRAY);
      if (data.size() - chosen.size() <= allowed
          && bytes(chosen) >= RECORDS_PER_STRAY * (bytes(data) - bytes(chosen))) {
        return records(found, chosen, format);
      }
    }
    adviseOnRecords(data, formats);
    return plain(found, data);
  }

  /** Names the option for a plain folder in which record files are the most of it. */
  private void adviseOnRecords(List<InputFile> data, Map<InputFile, InputFormat> formats) {
    List<InputFile> records =
        data.stream()
            .filter(file -> formats.getOrDefault(file, InputFormat.PLAIN) != InputFormat.PLAIN)
            .toList();
    if (2 * records.size() < data.size() && 2 * bytes(records) < bytes(data)) {
      return;
    }
    for (InputFile file : records) {
      InputFormat format = formats.getOrDefault(file, InputFormat.PLAIN);
      String option =
          format == InputFormat.JSON
              ? "jsonl, with --text-field if need be,"
              : format.name().toLowerCase(Locale.ROOT);
      notes.count(
          "Kept %s whole (--format " + option + " reads their records, and no other files)",
          "file",
          file.name());
    }
  }

  /** A file that cannot be looked into counts as what its name says; reading it will tell why. */
  private Evidence examine(InputFile file) {
    try {
      return detector.examine(file);
    } catch (InputException e) {
      FileName name = file.fileName();
      InputFormat promised = name.isJson() ? InputFormat.JSON : name.format();
      return new Evidence(promised == null ? InputFormat.PLAIN : promised, promised, false);
    }
  }

  private List<Planned> records(Found found, List<InputFile> chosen, InputFormat format) {
    Set<InputFile> taken = Set.copyOf(chosen);
    for (InputFile file : found.files()) {
      if (!taken.contains(file)) {
        notes.count(
            "Left out %s beside the " + format.label() + " (--format plain reads every file)",
            "file",
            file.name());
      }
    }
    return chosen.stream().map(file -> new Planned(file, format, false, options)).toList();
  }

  /** Where most files are archives they are the data, and a damaged one must stop the write. */
  private List<Planned> plain(Found found, List<InputFile> data) {
    List<InputFile> archives =
        found.files().stream().filter(file -> file.fileName().compression() != null).toList();
    boolean tolerant =
        2 * data.stream().filter(file -> file.fileName().compression() != null).count()
            <= data.size();
    for (InputFile file : tolerant ? archives : List.<InputFile>of()) {
      if (!file.decompressesWhole()) {
        notes.count(
            "Kept %s byte for byte (damaged, or over 2 GiB unpacked)", "archive", file.name());
      }
    }
    return found.files().stream().filter(f -> !f.isLink()).map(f -> new Planned(f, InputFormat.PLAIN, tolerant, options)).toList();
  }

  private static boolean isCompanion(Found found, InputFile file) {
    String path = found.within(file);
    if (path.startsWith(".") || path.contains("/.")) {
      return true;
    }
    FileName name = file.fileName();
    return name.format() == null && (file.size() == 0 || COMPANION.matcher(name.base()).matches());
  }

  private static long bytes(List<InputFile> files) {
    return files.stream().mapToLong(InputFile::size).sum();
  }
}
