package dev.suffixd.cli.input;

import dev.suffixd.cli.input.Documents.Header;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads FASTQ, wrapped or not. A quality line may start with {@code @} or {@code +}, so a record
 * ends where it has as many qualities as symbols. Qualities are not kept.
 */
final class FastqReader {
  private record Line(long number, byte[] bytes) {
    boolean startsWith(char mark) {
      return bytes[0] == mark;
    }
  }

  /**
   * Why no record starts at a line.
   *
   * @param resume how many lines surely belong to it
   * @param surelyRecord whether it got as far as a {@code +} line
   */
  private record Fault(long line, String reason, int resume, boolean surelyRecord) {}

  private final Window in;
  private final Documents documents;

  /** Lines that were read and not passed yet, without blank ones. */
  private final List<Line> ahead = new ArrayList<>();

  FastqReader(Window in, Documents documents) {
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
          documents.broken(fault.line(), fault.reason(), Documents.REPAIR + " (or see --format)");
        }
        ahead.subList(0, fault.resume()).clear();
      }
      lost = fault != null;
    }
  }

  private @Nullable Fault readRecord(Line header) throws IOException {
    if (!header.startsWith('@')) {
      return new Fault(header.number(), "a FASTQ record must start with '@'", 1, false);
    }
    int plus = 1;
    int symbols = 0;
    for (Line next = line(plus); next == null || !next.startsWith('+'); next = line(++plus)) {
      if (next == null || next.startsWith('@')) {
        return new Fault(header.number(), "the record has no '+' line", plus, plus > 1);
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
    send(header, ahead.subList(1, plus), symbols);
    ahead.subList(0, end).clear();
    return null;
  }

  private boolean isHeader(int index) throws IOException {
    Line plus = line(index + 2);
    return ahead.get(index).startsWith('@') && plus != null && plus.startsWith('+');
  }

  private void send(Line header, List<Line> lines, int length) throws IOException {
    byte[] table = Residues.symbolsOf(documents.kind());
    byte[] sequence = new byte[length];
    int count = 0;
    for (Line line : lines) {
      for (byte b : line.bytes()) {
        byte symbol = table[b & 0xFF];
        if (symbol != 0) {
          sequence[count++] = symbol;
        } else if (!Window.isSpace(b)) {
          documents.broken(line.number(), Residues.notASymbol(b & 0xFF), Documents.REPAIR);
          return;
        }
      }
    }
    documents.send(
        Header.ofSequence(header.number(), header.bytes()), new ByteArrayInputStream(sequence));
  }

  private static int width(Line line) {
    int width = 0;
    for (byte b : line.bytes()) {
      width += Window.isSpace(b) ? 0 : 1;
    }
    return width;
  }

  private @Nullable Line line(int index) throws IOException {
    while (ahead.size() <= index && in.skipSpace() >= 0) {
      ahead.add(new Line(in.line, Objects.requireNonNull(in.readLine())));
    }
    return index < ahead.size() ? ahead.get(index) : null;
  }
}
