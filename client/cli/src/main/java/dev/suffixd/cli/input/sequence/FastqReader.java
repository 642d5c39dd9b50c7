package dev.suffixd.cli.input.sequence;

import dev.suffixd.cli.input.document.Composition;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.Documents.Header;
import dev.suffixd.cli.input.document.Residues;
import dev.suffixd.cli.input.document.Sequences;
import dev.suffixd.cli.input.options.Naming;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads FASTQ, wrapped or not. A quality line may start with {@code @} or {@code +}, so a record
 * ends where it has as many qualities as symbols. Qualities are not kept. Neighbours with one id
 * are the mates of an interleaved pair, and get {@code /1} and {@code /2} after it.
 */
final class FastqReader {
  /** Each line counts as at least this many bytes of memory. */
  private static final int LEAST_LINE_BYTES = 16;

  private static final String REMEDY = Documents.REPAIR + " (or see --format)";

  /** Of a line that is over the limit by itself, only the first byte is kept. */
  private record Line(long number, byte[] bytes, boolean clipped) {
    long size() {
      return clipped ? RecordLimit.BYTES + 1L : Math.max(LEAST_LINE_BYTES, bytes.length);
    }

    boolean startsWith(char mark) {
      return bytes[0] == mark;
    }
  }

  /**
   * Why no record starts at a line.
   *
   * @param resume how many lines certainly belong to the broken record
   * @param surelyRecord whether it got as far as a {@code +} line
   */
  private record Fault(long line, String reason, int resume, boolean surelyRecord, String remedy) {
    Fault(long line, String reason, int resume, boolean surelyRecord) {
      this(line, reason, resume, surelyRecord, REMEDY);
    }

    static Fault tooLarge(Line header, int resume) {
      return new Fault(
          header.number(),
          RecordLimit.exceededBy("the record"),
          resume,
          resume > 1,
          RecordLimit.REMEDY);
    }
  }

  private final LookaheadStream in;
  private final Documents documents;

  /** The non-blank lines that were read ahead. The first {@link #passed} of them are consumed. */
  private final List<Line> ahead = new ArrayList<>();

  private int passed;

  /** Whether the input stands within a clipped line. */
  private boolean inClippedLine;

  /** The number of the next record among its mates. */
  private int mate = 1;

  private boolean hasPairs;

  FastqReader(LookaheadStream in, Documents documents) {
    this.in = in;
    this.documents = documents;
  }

  void read() throws IOException {
    boolean lost = false;
    for (Line first = line(0); first != null; first = line(0)) {
      Fault fault = readRecord(first);
      if (fault != null) {
        // What is left of a broken record is not counted again.
        if (!lost || fault.surelyRecord()) {
          documents.broken(fault.line(), fault.reason(), fault.remedy());
        }
        pass(fault.resume());
        mate = 1;
      }
      lost = fault != null;
    }
    if (hasPairs) {
      documents
          .report()
          .notes()
          .count("Named the paired reads of %s ID/1 and ID/2", "file", documents.file().name());
    }
  }

  private @Nullable Fault readRecord(Line header) throws IOException {
    if (!header.startsWith('@')) {
      return new Fault(header.number(), "a FASTQ record must start with '@'", 1, false);
    }
    long size = header.size();
    if (size > RecordLimit.BYTES) {
      return Fault.tooLarge(header, 1);
    }
    int plus = 1;
    int symbols = 0;
    for (Line next = line(plus); next == null || !next.startsWith('+'); next = line(++plus)) {
      if (next == null || next.startsWith('@')) {
        return new Fault(header.number(), "the record has no '+' line", plus, plus > 1);
      }
      size += next.size();
      if (size > RecordLimit.BYTES) {
        return Fault.tooLarge(header, plus + 1);
      }
      symbols += width(next);
    }
    int end = plus + 1;
    int qualities = 0;
    int beforeHeader = -1;
    for (Line next = line(end); qualities < symbols && next != null; next = line(end)) {
      if (next.startsWith('@') && end > plus + 1 && beforeHeader < 0) {
        beforeHeader = qualities;
      }
      size += next.size();
      if (size > RecordLimit.BYTES) {
        return Fault.tooLarge(header, plus + 1);
      }
      qualities += width(next);
      end++;
    }
    // Too few qualities and the next header can add up to the right length by chance.
    Line after = line(end);
    boolean tookHeader =
        after != null && !after.startsWith('@') && (beforeHeader >= 0 || isHeader(end - 1));
    if (tookHeader && beforeHeader < 0) {
      beforeHeader = 0;
    }
    if (qualities != symbols || tookHeader) {
      String reason =
          "the record has %s symbols but %s qualities"
              .formatted(symbols, beforeHeader >= 0 ? beforeHeader : qualities);
      return new Fault(header.number(), reason, plus + 1, true);
    }
    if (header.bytes().length > documents.longestHeader()) {
      documents.headerTooLong(header.number());
    } else {
      send(headerOf(header, after), ahead.subList(passed + 1, passed + plus), symbols);
    }
    pass(end);
    return null;
  }

  private boolean isHeader(int index) throws IOException {
    Line plus = line(index + 2);
    return ahead.get(passed + index).startsWith('@') && plus != null && plus.startsWith('+');
  }

  private Header headerOf(Line line, @Nullable Line next) {
    Header header = Header.ofSequence(line.number(), line.bytes());
    int number = mate;
    mate = next != null && haveOneId(line.bytes(), next.bytes()) ? mate + 1 : 1;
    if ((number == 1 && mate == 1) || documents.options().records().names() == Naming.FILE_LINE) {
      return header;
    }
    hasPairs = true;
    return new Header(header.line(), header.id() + "/" + number, header.fields());
  }

  private static boolean haveOneId(byte[] header, byte[] other) {
    int end = idEnd(header);
    return end > 1 && Arrays.equals(header, 0, end, other, 0, idEnd(other));
  }

  private static int idEnd(byte[] header) {
    int end = 0;
    while (end < header.length && !LookaheadStream.isSpace(header[end])) {
      end++;
    }
    return end;
  }

  private void send(Header header, List<Line> lines, int length) throws IOException {
    byte[] table = Residues.symbolsOf(documents.kind());
    byte[] sequence = new byte[length];
    int count = 0;
    for (Line line : lines) {
      for (byte b : line.bytes()) {
        byte symbol = table[b & 0xFF];
        if (symbol != 0) {
          sequence[count++] = symbol;
        } else if (!LookaheadStream.isSpace(b)) {
          documents.broken(line.number(), Residues.notASymbol(b & 0xFF), Documents.REPAIR);
          return;
        }
      }
    }
    Composition composition = new Composition();
    composition.add(sequence, 0, length);
    Residues.Fault kindMismatch =
        Sequences.kindMismatch(composition.evidentKind(), header.line(), documents);
    if (kindMismatch == null) {
      documents.send(header, new ByteArrayInputStream(sequence));
    } else {
      documents.broken(kindMismatch.line(), kindMismatch.reason(), kindMismatch.remedy());
    }
  }

  private static int width(Line line) {
    int width = 0;
    for (byte b : line.bytes()) {
      width += LookaheadStream.isSpace(b) ? 0 : 1;
    }
    return width;
  }

  /** Drops lines only once they are half of those held, so that each is moved O(1) times. */
  private void pass(int lines) {
    passed += lines;
    if (2 * passed >= ahead.size()) {
      ahead.subList(0, passed).clear();
      passed = 0;
    }
  }

  private @Nullable Line line(int index) throws IOException {
    while (ahead.size() <= passed + index) {
      if (inClippedLine) {
        in.skipLine();
        inClippedLine = false;
      }
      if (in.skipSpace() < 0) {
        return null;
      }
      long number = in.line;
      int length = in.lineLength(RecordLimit.BYTES);
      inClippedLine = length > RecordLimit.BYTES;
      byte[] bytes = inClippedLine ? in.head(1) : in.readLine(length);
      ahead.add(new Line(number, bytes, inClippedLine));
    }
    return ahead.get(passed + index);
  }
}
