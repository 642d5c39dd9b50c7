package dev.suffixd.cli.input;

import dev.suffixd.cli.input.FileFinder.Found;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads files of patterns. */
public final class Queries {
  private static final InputOptions OPTIONS =
      InputOptions.of(null, RecordOptions.DEFAULT, null);

  private static final RecordOptions WITH_GAPS =
      new RecordOptions(List.of(), null, List.of(), null, true, false);

  /** All patterns are held at once, and a command makes two more copies of each. */
  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private static final int BYTES_AROUND_PATTERN = 56;

  private final List<Query> queries = new ArrayList<>();
  private long bytes;

  private Queries() {}

  /**
   * Reads a record file, or else patterns one a line. Blank lines and empty records give none.
   *
   * @param path a file, or {@code -} for {@code stdin}, which is not closed
   * @param kind what the patterns hold; lines of sequence are checked and lose their white space
   * @throws InputException if the file is unreadable or broken
   */
  public static List<Query> read(String path, InputStream stdin, TextKind kind) {
    Found found = new FileFinder(OPTIONS, Map.of(), new Notes()).find(path, stdin);
    if (found.folder() != null) {
      throw new InputException(path + ": is a folder; give a file of patterns");
    }
    try (InputFile file = found.files().getFirst()) {
      InputFormat format = new Detector(OPTIONS).examine(file).format();
      if (kind == TextKind.TOKENS && format == InputFormat.PLAIN && holdsJson(file)) {
        format = InputFormat.JSON;
      }
      Queries all = new Queries();
      if (format == InputFormat.PLAIN) {
        all.addLines(file, kind);
      } else {
        all.addRecords(file, format, kind);
      }
      return all.queries;
    } catch (InputException e) {
      throw e.withRemedy("repair the record, or give the patterns one a line in a .txt file");
    } catch (IOException e) {
      throw InputException.unreadable(path, e);
    }
  }

  /** Tells JSON from lines of ids, each of which may be in brackets. */
  private static boolean holdsJson(InputFile file) throws IOException {
    Window head = Window.of(file.head(Detector.SAMPLE));
    int first = JsonGaps.skipPreamble(head);
    return first == '{'
        || (first == '[' && (file.fileName().isJson() || !JsonGaps.opensNumbers(head)));
  }

  private void addLines(InputFile file, TextKind kind) throws IOException {
    try (Window in = file.open()) {
      while (in.has(1)) {
        String place = file.name() + ":" + in.line;
        checkLength(in.lineLength(RecordLimit.BYTES), place);
        byte[] line = in.readLine();
        if (line != null && !isBlank(line)) {
          byte[] symbols =
              switch (kind) {
                case BYTES -> line;
                case DNA, PROTEIN -> residues(line, place);
                case TOKENS -> ids(line, place);
              };
          add(null, symbols, place);
        }
      }
    }
  }

  private static void checkLength(int length, String place) {
    if (length > RecordLimit.BYTES) {
      throw new InputException(
          place
              + ": "
              + RecordLimit.exceededBy("the pattern")
              + "; search for a part of it, or use 'suffixd match'");
    }
  }

  private void add(@Nullable String name, byte[] symbols, String place) {
    if (symbols.length == 0) {
      return;
    }
    bytes +=
        BYTES_AROUND_PATTERN
            + symbols.length
            + (name == null ? 0 : BYTES_AROUND_PATTERN + name.length());
    if (bytes > MAX_BYTES) {
      throw new InputException(
          "%s: the patterns up to here fill the limit of %d MiB (a quarter of Java's heap); split the file, or %s"
              .formatted(place, MAX_BYTES >> 20, RecordLimit.RAISE));
    }
    queries.add(new Query(name, symbols));
  }

  private static byte[] ids(byte[] line, String place) throws IOException {
    TokenIds ids = TokenIds.ofText(Window.of(line));
    if (ids.fault() != null) {
      throw new InputException(
          place
              + ": the index holds tokens, and "
              + ids.fault()
              + "; give one pattern a line, as 12,7,99");
    }
    return ids.content().readAllBytes();
  }

  private static byte[] residues(byte[] line, String place) {
    ByteArrayOutputStream symbols = new ByteArrayOutputStream();
    for (byte symbol : line) {
      if (Residues.symbolsOf(TextKind.DNA)[symbol & 255] != 0) {
        symbols.write(symbol);
      } else if (!Window.isSpace(symbol)) {
        throw new InputException(
            place
                + ": "
                + Residues.notASymbol(symbol & 255)
                + "; give one sequence a line, or FASTA");
      }
    }
    return symbols.toByteArray();
  }

  private static boolean isBlank(byte[] line) {
    for (byte b : line) {
      if (!Window.isSpace(b)) {
        return false;
      }
    }
    return true;
  }

  private void addRecords(InputFile file, InputFormat format, TextKind wanted) throws IOException {
    DocumentSink sink =
        document -> {
          byte[] symbols = document.content().readNBytes(RecordLimit.BYTES + 1);
          checkLength(symbols.length, document.origin());
          add(document.name(), symbols, document.origin());
        };
    // A sequence file is checked whatever the index; dna and protein take the same symbols.
    TextKind kind = wanted == TextKind.BYTES && format.isSequence() ? TextKind.DNA : wanted;
    InputOptions options = InputOptions.of(null, WITH_GAPS, wanted);
    new Planned(file, format, false, options)
        .read(new Documents(file, options, kind, new Findings(), sink));
  }
}
