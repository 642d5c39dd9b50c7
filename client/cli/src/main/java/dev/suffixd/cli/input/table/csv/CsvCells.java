package dev.suffixd.cli.input.table.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits the rows of CSV or TSV into cells, in which each char stands for one byte.
 *
 * <p>The library is fed a line at a time, and a row stays in the stream's buffer until the next is
 * requested. So a row with a bad quote can be given up after its first line, or read again without
 * quotes.
 */
public final class CsvCells {
  /** The most cells that are kept of a row. */
  static final int MAX_CELLS = 1 << 16;

  /** Why a row has no cells. */
  public enum Fault {
    BAD_QUOTE,
    TOO_LARGE
  }

  /**
   * A row.
   *
   * @param line where it starts
   * @param quoted whether any cell was in quotes
   */
  public record Row(long line, List<String> cells, boolean quoted, @Nullable Fault fault) {
    boolean isEmpty() {
      return fault == null && cells.stream().allMatch(String::isBlank);
    }
  }

  private final LookaheadStream in;
  private final char separator;
  private boolean quotes = true;
  private @Nullable Iterator<Row> parser;
  private @Nullable Fault fault;

  /** The number of bytes of the current row that the library has received. */
  private int length;

  public CsvCells(LookaheadStream in, char separator) {
    this.in = in;
    this.separator = separator;
  }

  /** Returns the next row that is not empty, or null at the end. */
  public @Nullable Row next() throws IOException {
    while (true) {
      pass();
      in.skipByteOrderMark();
      if (LookaheadStream.isLineEnd(in.peek(0))) {
        in.skipLineEnd();
      } else if (!in.has(1)) {
        return null;
      } else {
        Row row = parse();
        if (!row.isEmpty()) {
          return row;
        }
      }
    }
  }

  /** Says whether a quote at the start of a cell opens a quoted cell, or is plain text. */
  void setQuotes(boolean quotes) {
    this.quotes = quotes;
    parser = null;
  }

  /** Reads the current row again, after {@link #setQuotes}. */
  Row again() {
    length = 0;
    return parse();
  }

  /** Returns the current row as it is in the file. */
  String source() {
    return new String(in.bytes, in.position, length, ISO_8859_1);
  }

  private Row parse() {
    if (parser == null) {
      parser =
          CsvReader.builder()
              .fieldSeparator(separator)
              // No byte maps to Character.MAX_VALUE, so that turns quoting off.
              .quoteCharacter(quotes ? '"' : Character.MAX_VALUE)
              .allowUnclosedQuote(false)
              .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
              .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
              .maxBufferSize(RecordLimit.BYTES + (1 << 16))
              .build(new Collector(), new Lines())
              .iterator();
    }
    fault = null;
    try {
      return parser.next();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException unreadable) {
        throw unreadable;
      }
      parser = null;
      fault = length > RecordLimit.BYTES ? Fault.TOO_LARGE : Fault.BAD_QUOTE;
      return new Row(in.line, List.of(), false, fault);
    }
  }

  /** Skips the current row. */
  private void pass() throws IOException {
    if (fault == Fault.TOO_LARGE) {
      passLargeRow();
    } else if (fault == Fault.BAD_QUOTE) {
      in.skipLine();
    } else {
      for (int end = in.position + length; in.position < end; in.position++) {
        byte next = in.bytes[in.position];
        boolean last = in.position + 1 == end;
        if (next == '\n' || (next == '\r' && (last || in.bytes[in.position + 1] != '\n'))) {
          in.line++;
        }
      }
    }
    fault = null;
    length = 0;
  }

  /** Finds the end of a row without holding it. */
  private void passLargeRow() throws IOException {
    boolean inQuotes = false;
    boolean mayQuote = true;
    for (int next = in.peek(0); next >= 0; next = in.peek(0)) {
      if (LookaheadStream.isLineEnd(next)) {
        in.skipLineEnd();
        if (!inQuotes) {
          return;
        }
      } else {
        in.position++;
        if (next == '"' && quotes && mayQuote) {
          inQuotes = !inQuotes;
        } else if (!inQuotes) {
          mayQuote = next == separator;
        }
      }
    }
    if (inQuotes) {
      throw new UnclosedQuoteException();
    }
  }

  /** A row that was too large turned out to reach to the end of the file. */
  static final class UnclosedQuoteException extends IOException {
    private static final long serialVersionUID = 1L;
  }

  /** Gives the bytes after {@link #length}, never past a line's end. */
  private final class Lines extends Reader {
    @Override
    public int read(char[] into, int offset, int most) throws IOException {
      if (length > RecordLimit.BYTES) {
        throw new CsvParseException("the row is too large");
      }
      int count = 0;
      // One place is kept for the LF of a CRLF.
      while (count < most - 1) {
        int next = in.peek(length + count);
        if (next < 0) {
          break;
        }
        into[offset + count++] = (char) next;
        if (LookaheadStream.isLineEnd(next)) {
          if (next == '\r' && in.peek(length + count) == '\n') {
            into[offset + count++] = '\n';
          }
          break;
        }
      }
      length += count;
      return count == 0 ? -1 : count;
    }

    @Override
    public void close() {}
  }

  /** Gathers a row. The library's own collectors refuse cells over 16 Mi chars. */
  private final class Collector extends CsvCallbackHandler<Row> {
    private List<String> cells = new ArrayList<>();
    private boolean anyQuoted;

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return cells.size();
    }

    @Override
    protected void beginRecord(long line) {
      cells = new ArrayList<>();
      anyQuoted = false;
    }

    @Override
    protected void addField(char[] chars, int offset, int count, boolean quoted) {
      anyQuoted |= quoted;
      if (cells.size() < MAX_CELLS) {
        cells.add(new String(chars, offset, count));
      }
    }

    @Override
    protected void setComment(char[] chars, int offset, int count) {}

    @Override
    protected void setEmpty() {}

    @Override
    protected Row buildRecord() {
      return new Row(in.line, cells, anyQuoted, null);
    }
  }
}
