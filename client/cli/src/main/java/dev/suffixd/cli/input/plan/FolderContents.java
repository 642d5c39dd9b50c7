package dev.suffixd.cli.input.plan;

import dev.suffixd.cli.input.detect.Detector.Evidence;
import dev.suffixd.cli.input.detect.Detector.Role;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.find.FileFinder.Found;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.sequence.GffReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder's files, sorted into data files, their companions, and others. */
final class FolderContents {
  private static final Pattern HIDDEN = Pattern.compile("(^|/)\\.");

  /** What writers such as Spark keep apart from their data. A partition may start with _ too. */
  private static final Pattern SET_APART = Pattern.compile("(^|/)_(?![^/]*=)");

  /** Files that accompany a data set. One that has records with text still counts as data. */
  private static final Pattern COMPANION =
      Pattern.compile(
          "(readme|licen[cs]e|copying|notice|citation|changelog|manifest|metadata|checksums?"
              + "|(md5|sha\\d*)(sums?|checksums?)?|dataset_infos?)([._-].*)?"
              + "|(stats|statistics|summary)\\.(json|jsonl|csv|tsv)|thumbs\\.db|desktop\\.ini"
              + "|.*\\.(md5|md5sum|sha\\d+|sha\\d+sum|crc|sig|fai|fqi|gzi|dict)");

  /** What Hugging Face's library leaves in a saved data set after a later map or filter. */
  private static final Pattern ARROW_CACHE = Pattern.compile("cache-\\p{XDigit}{16}.*\\.arrow");

  /** Annotations, reports and aligners' indexes, which come with sequences. */
  private static final Pattern BESIDE_SEQUENCES =
      Pattern.compile(
          ".*(\\.(gtf|bed|vcf|agp|tbi|csi|amb|ann|bwt|pac|sa|bt2|mmi|sizes)"
              + "|(report|stats|regions|table|counts?|gaps|hashes|status)\\.txt)(\\.gz)?");

  /** NCBI's extracts of a genome, which would count its genes again. */
  private static final Pattern EXTRACT =
      Pattern.compile("(.*_)?(cds_from_genomic|rna_from_genomic|rna)\\.fna(\\.gz)?");

  private static final Pattern FIXTURES =
      Pattern.compile("(?i)(^|/)(tests?|test[-_]?data|fixtures?)/");

  /** Data files up to this size do not outweigh code, unless named like {@code train.jsonl}. */
  private static final long SMALL = 64 << 10;

  private final Found found;
  private final Map<InputFile, Evidence> evidence = new HashMap<>();
  private final Map<InputFile, Boolean> gffHasSequences = new HashMap<>();
  private final List<InputFile> data = new ArrayList<>();
  private final List<InputFile> others = new ArrayList<>();
  private final long codeFiles;
  private final List<InputFile> dataOutsideTests;

  FolderContents(Found found, Function<InputFile, Evidence> detector, @Nullable TextKind kind) {
    this.found = found;
    for (InputFile file : found.files()) {
      Evidence known = examine(detector, file);
      evidence.put(file, known);
      if (!isCompanion(file, known)) {
        (known.isData() ? data : others).add(file);
      }
    }
    if (data.stream().anyMatch(file -> of(file).role() != Role.SETTINGS)) {
      leaveOut(file -> of(file).role() == Role.SETTINGS);
    }
    if (kind == null ? data.stream().anyMatch(this::hasSequences) : kind.isSequence()) {
      leaveOutBesideSequences(kind);
    }
    codeFiles = others.stream().filter(file -> file.fileName().isCode()).count();
    Predicate<InputFile> inTests = file -> FIXTURES.matcher(found.within(file)).find();
    dataOutsideTests = codeFiles == 0 ? data : data.stream().filter(inTests.negate()).toList();
  }

  /**
   * A file that cannot be examined is classified by its name. Reading it later reports the error.
   */
  private static Evidence examine(Function<InputFile, Evidence> detector, InputFile file) {
    try {
      return detector.apply(file);
    } catch (InputException e) {
      boolean json = file.fileName().isJson() && !file.isDangling();
      return Evidence.of(json ? InputFormat.JSON : file.fileName().format());
    }
  }

  private boolean isCompanion(InputFile file, Evidence known) {
    String name = file.fileName().base();
    boolean written = file.fileName().isCode() || file.fileName().isProse();
    return HIDDEN.matcher(found.within(file)).find()
        || (!written && SET_APART.matcher(found.within(file)).find())
        || ARROW_CACHE.matcher(name).matches()
        || (file.size() == 0 && !known.isData() && !file.isDangling())
        || ((known.role() != Role.DATA || name.endsWith(".dict"))
            && COMPANION.matcher(name).matches());
  }

  private boolean hasSequences(InputFile file) {
    InputFormat format = of(file).format();
    try {
      return format.isSequence()
          && (format != InputFormat.GFF
              || gffHasSequences.computeIfAbsent(file, GffReader::hasSequences));
    } catch (InputException readingWillTell) {
      return true;
    }
  }

  /** A genome comes with reports and with its proteins, which need an index of their own. */
  private void leaveOutBesideSequences(@Nullable TextKind kind) {
    leaveOut(file ->
        of(file).role() == Role.TEXTLESS
            || (of(file).format().isSequence() && !hasSequences(file))
            || BESIDE_SEQUENCES.matcher(file.fileName().base()).matches());
    boolean protein =
        kind == null
            ? data.stream().allMatch(file -> file.fileName().sequenceKind() == TextKind.PROTEIN)
            : kind == TextKind.PROTEIN;
    TextKind unwanted = protein ? TextKind.DNA : TextKind.PROTEIN;
    leaveOut(file -> file.fileName().sequenceKind() == unwanted);
    Predicate<InputFile> extract = file -> EXTRACT.matcher(file.fileName().base()).matches();
    if (data.stream()
        .filter(extract.negate())
        .anyMatch(file -> file.name().contains("_genomic."))) {
      leaveOut(extract);
    }
  }

  private void leaveOut(Predicate<InputFile> companion) {
    data.removeIf(companion);
    others.removeIf(companion);
  }

  Evidence of(InputFile file) {
    return Objects.requireNonNull(evidence.get(file));
  }

  /** Returns the files in a data format, without their companion files. */
  List<InputFile> data() {
    return data;
  }

  /** Returns the files that are neither data nor companions. */
  List<InputFile> others() {
    return others;
  }

  /** Returns the files that are not companions. */
  List<InputFile> counted() {
    return Stream.concat(data.stream(), others.stream()).toList();
  }

  /**
   * Returns whether the folder is a work tree or mostly code, and its data files outside test
   * folders are its smaller part, by number and by size.
   */
  boolean isSourceTree() {
    int weighed = dataOutsideTests.size();
    boolean fewer =
        codeFiles > weighed || (others.size() >= Math.max(weighed, 1) && found.inWorkTree());
    return fewer && !dataOutweighs();
  }

  /** Returns whether the data files outside test folders are larger than the other files. */
  boolean dataOutweighs() {
    boolean hasSplit = dataOutsideTests.stream().anyMatch(file -> file.fileName().isSplit());
    return bytes(dataOutsideTests) > Math.max(hasSplit ? 0 : SMALL, bytes(others));
  }

  private static long bytes(List<InputFile> files) {
    return files.stream().mapToLong(InputFile::size).sum();
  }
}
