package dev.suffixd.cli.input.tokens;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.file.TableFile;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.cli.input.stream.ReadAhead;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a NumPy array of token ids: one document, or one for each row. */
public final class NpyReader {
  private static final String MARK = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE = entry("descr", "(?:['\"]([<>|=]?)([a-zA-Z?])(\\d*)|\\[)");
  private static final Pattern ORDER = entry("fortran_order", "(True|False)");
  private static final Pattern SHAPE = entry("shape", "\\(([\\d\\sL,]*)\\)");
  private static final Pattern SIZE = Pattern.compile("\\d+");

  private final Documents documents;
  private final InputFile file;

  private NpyReader(Documents documents) {
    this.documents = documents;
    this.file = documents.file();
  }

  public static void read(Documents documents) throws IOException {
    new NpyReader(documents).read();
  }

  /** The header is a Python dictionary. */
  private static Pattern entry(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
  }

  private void read() throws IOException {
    if (!checkMark()) {
      return;
    }
    try (LookaheadStream in = file.open()) {
      String header = readHeader(in);
      PackedIds.Type type = type(find(TYPE, header));
      long[] shape = shape(find(SHAPE, header).group(1));
      long columns = shape[shape.length - 1];
      long rows = shape.length == 1 ? 1 : columns == 0 ? 0 : shape[0];
      if (find(ORDER, header).group(1).equals("True") && rows > 1) {
        readByColumn(in, type, rows, columns);
      } else {
        send(in, type, rows, columns);
        if (in.has(1)) {
          throw tooLong();
        }
      }
    }
  }

  /** Returns false for an empty file. */
  private boolean checkMark() {
    String head = new String(file.head(MARK.length()), ISO_8859_1);
    if (head.isEmpty() || head.equals(MARK)) {
      return !head.isEmpty();
    }
    TableFile.refusePointer(file, "a NumPy file");
    throw MARK.startsWith(head)
        ? PackedIds.cutShort(file.name())
        : refusal(
            "it has no NumPy header, so the width of its ids is unknown",
            "if it is a raw array, as Dolma writes, give it one with"
                + " numpy.save(NEW, numpy.memmap(OLD, DTYPE, 'r')), where DTYPE is 'uint16' or"
                + " 'uint32'");
  }

  private String readHeader(LookaheadStream in) throws IOException {
    int version = take(in, MARK.length() + 2).get(MARK.length());
    if (version < 1 || version > 3) {
      throw refusal("version " + version + " of NumPy's format is unknown", "write it anew");
    }
    int length = version == 1 ? take(in, 2).getChar() : take(in, 4).getInt();
    if (length < 0 || length > LONGEST_HEADER) {
      throw damaged();
    }
    return new String(take(in, length).array(), ISO_8859_1);
  }

  private ByteBuffer take(LookaheadStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw PackedIds.cutShort(file.name());
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private Matcher find(Pattern entry, String header) {
    Matcher found = entry.matcher(header);
    if (!found.find()) {
      throw damaged();
    }
    return found;
  }

  private PackedIds.Type type(Matcher type) {
    String kind = type.group(2) == null ? "V" : type.group(2);
    if (kind.equals("O")) {
      throw refusal(
          "it holds Python objects, not token ids",
          "write its lists as JSON Lines, one array a line");
    }
    if (!kind.equals("i") && !kind.equals("u")) {
      String what =
          switch (kind) {
            case "f" -> "floating-point numbers";
            case "b", "?" -> "booleans";
            case "S", "U" -> "strings";
            default -> "values that are not integers";
          };
      throw refusal(
          "it holds " + what + ", not token ids", "save the ids as integers, or leave it out");
    }
    if (!type.group(3).matches("[1248]")) {
      throw damaged();
    }
    return new PackedIds.Type(
        Integer.parseInt(type.group(3)),
        kind.equals("i"),
        type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private long[] shape(String sizes) {
    long[] shape;
    try {
      shape =
          SIZE.matcher(sizes).results().mapToLong(size -> Long.parseLong(size.group())).toArray();
    } catch (NumberFormatException e) {
      throw damaged();
    }
    if (shape.length != 1 && shape.length != 2) {
      throw refusal(
          "the array has " + shape.length + " dimensions",
          "reshape it to one, for one document, or to two, for a document a row");
    }
    return shape;
  }

  private void send(InputStream in, PackedIds.Type type, long rows, long columns)
      throws IOException {
    PackedIds ids = new PackedIds(in, type, documents);
    for (long row = 1; row <= rows; row++) {
      ids.send(row, columns);
    }
  }

  /** A row of an array in Fortran order is spread over the file, so it is read from a copy. */
  private void readByColumn(LookaheadStream in, PackedIds.Type type, long rows, long columns)
      throws IOException {
    try (FileChannel copy = ReadAhead.toFile(in, file.name())) {
      if (copy.size() / type.width() / rows < columns) {
        throw PackedIds.cutShort(file.name());
      }
      if (copy.size() > rows * columns * type.width()) {
        throw tooLong();
      }
      send(new TransposedStream(copy, type.width(), rows, columns), type, rows, columns);
    }
  }

  private InputException tooLong() {
    return refusal("there are bytes after its array", "save each array in a file of its own");
  }

  private InputException damaged() {
    return refusal("its NumPy header is damaged", "get a whole copy of the file");
  }

  private InputException refusal(String cause, String remedy) {
    return new InputException(file.name() + ": " + cause + "; " + remedy);
  }
}
