package dev.suffixd.cli.input.detect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.file.FileName;
import dev.suffixd.cli.input.file.TableFile;
import dev.suffixd.cli.input.report.InputException;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The data formats that are recognized but not supported. Indexing their raw bytes would not make
 * their text searchable.
 */
public enum ForeignFormat {
  BAM("a BAM file", "BAM\\x01", Remedies.SAMTOOLS),
  CRAM("a CRAM file", "CRAM[\\x01-\\x04][\\x00-\\x01]", Remedies.SAMTOOLS),
  SAM(
      "a SAM file",
      "@(HD|SQ|RG|PG)\\t[A-Z]{2}:|[^\\t\\n]{1,254}\\t\\d{1,4}\\t[^\\t\\n]+\\t\\d+\\t\\d{1,3}"
          + "\\t(\\*|\\d[\\dMIDNSHP=X]*+)\\t[^\\t\\n]+\\t\\d+\\t-?\\d+\\t[A-Za-z=*]",
      Remedies.SAMTOOLS),
  TWO_BIT("a 2bit file", "(C'A\\x1A|\\x1AA'C)\\x00", "convert it to FASTA"),
  ALIGNMENT(
      "an alignment in Clustal, Stockholm, NEXUS, MAF or PHYLIP format",
      "CLUSTAL[ W].*alignment|# STOCKHOLM 1|#NEXUS|##maf"
          + "| *\\d{1,9} +\\d{1,9} *\\R\\S{1,99} *[A-Za-z?-]{10} ?[A-Za-z?-]{5}",
      "save it as FASTA"),
  RAW_IDS(
      "probably an array of token ids with no header",
      "(?!)",
      "save it with numpy.save(NEW, numpy.memmap(OLD, DTYPE, 'r')), where DTYPE is 'uint16' or"
          + " 'uint32'"),
  ORC(
      "an ORC file",
      "ORC[\\x00-\\x08\\x0B-\\x1F\\x80-\\xFF]|ORC\\n[\\x00-\\x08]|ORC.\\x00",
      Remedies.TABLE),
  AVRO("an Avro file", "Obj\\x01", Remedies.TABLE),
  FEATHER_1("a Feather file of version 1", "FEA1\\x00", Remedies.TABLE),
  HDF5("an HDF5 file", "\\x89HDF\\r\\n", Remedies.TABLE),
  SQLITE("an SQLite database", "SQLite format 3\\x00", Remedies.TABLE),
  DUCKDB("a DuckDB database", ".{8}DUCK..\\x00\\x00", Remedies.TABLE),
  PICKLE("a Python pickle", "\\x80[\\x04\\x05]\\x95.{4}\\x00{4}", Remedies.TABLE),
  ZIP("a zip archive", "PK\\x03\\x04", Remedies.UNPACK),
  SEVEN_ZIP("a 7z archive", "7z\\xBC\\xAF'\\x1C", Remedies.UNPACK),
  TAR("a tar archive", ".{257}ustar[\\x00 ][0 ]", Remedies.UNPACK),
  SPREADSHEET("a spreadsheet", "(?!)", "save it as CSV in UTF-8"),
  NPZ("an archive of NumPy arrays", "(?!)", Remedies.UNPACK),
  TFRECORD("a TFRecord file", "(?!)", Remedies.TABLE),
  LFS_POINTER("a Git LFS pointer", "(?!)", TableFile.LFS_REMEDY);

  private static final int HEAD = 2048;

  /** Extensions of formats that are otherwise detected by content alone. */
  private static final Set<String> DATA_NAMES =
      Set.of("bam", "cram", "sam", "2bit", "gb", "avro", "h5", "hdf5", "sqlite", "duckdb");

  private final String label;
  private final Pattern start;
  private final String remedy;

  private static final class Remedies {
    static final String SAMTOOLS = "convert it with 'samtools fasta FILE > reads.fa'";
    static final String TABLE = "write its rows as Parquet, JSON Lines or CSV";
    static final String UNPACK = "unpack it and add the files";
  }

  ForeignFormat(String label, String start, String remedy) {
    this.label = label;
    this.start = Pattern.compile(start, Pattern.DOTALL);
    this.remedy = remedy;
  }

  /** Returns the format of a file with this name and these first bytes, if it is one of these. */
  static @Nullable ForeignFormat of(FileName name, byte[] head) {
    String start = new String(head, 0, Math.min(head.length, HEAD), ISO_8859_1);
    boolean binary = start.indexOf(0) >= 0;
    ForeignFormat named =
        switch (name.extension()) {
          case "xlsx", "xlsm", "xlsb", "xls", "ods" -> SPREADSHEET;
          case "npz" -> NPZ;
          case "tfrecord", "tfrecords" -> TFRECORD;
          case "pkl", "pickle" -> PICKLE;
          case "orc" -> ORC;
          case "bin" -> name.isSplit() ? RAW_IDS : null;
          default -> null;
        };
    if (named != null && binary) {
      return named;
    }
    // Ignore pointers to pictures and the like, which would make a source tree look like a data
    // set.
    boolean promisesData =
        named != null
            || name.format() != null
            || name.isJson()
            || DATA_NAMES.contains(name.extension());
    if (promisesData && start.startsWith(TableFile.LFS_POINTER)) {
      return LFS_POINTER;
    }
    for (ForeignFormat format : values()) {
      if (format.start.matcher(start).lookingAt()) {
        return format;
      }
    }
    return null;
  }

  public String label() {
    return label;
  }

  public InputException refusal(String file) {
    return new InputException(
        "%s: is %s, which is not read; %s, or index its raw bytes with --format plain"
            .formatted(file, label, remedy.replace("FILE", file)));
  }
}
