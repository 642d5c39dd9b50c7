package dev.suffixd.cli.input.document;

import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.stream.BlockStream;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The symbols of one sequence, in upper case and without white space or gaps, checked as they pass.
 */
public final class Residues extends BlockStream {
  /** Why a record is broken. */
  public record Fault(long line, String reason, String remedy) {}

  /** How a format lays out one sequence. */
  public interface Extent {
    /** Skips to the sequence's next line, and returns whether there is one. */
    boolean nextLine() throws IOException;

    /** Returns whether a number that stands alone is a position, and not part of the sequence. */
    default boolean hasPositions() {
      return false;
    }

    /** Returns the fault for bad symbols on a line. */
    default Fault fault(long line, String reason) {
      return new Fault(line, reason, Documents.REPAIR);
    }

    /** Returns what is wrong with a sequence that ends after so many symbols and gaps. */
    default @Nullable Fault faultAtEnd(long length) throws IOException {
      return null;
    }
  }

  private static final int LONGEST_NUMBER = 64;
  private static final byte[] SEQUENCE_SYMBOLS = symbols(TextKind.DNA);
  private static final byte[] BYTE_SYMBOLS = symbols(TextKind.BYTES);

  private final LookaheadStream in;
  private final long recordLine;
  private final Extent extent;
  private final Documents documents;
  private final boolean keepGaps;
  private final Composition composition = new Composition();

  /** Maps each byte to its symbol, or to 0 if it needs the slow path. */
  private final byte[] symbols;

  private boolean lineStart = true;
  private boolean wordStart = true;
  private boolean ended;
  private boolean broken;
  private long length;
  private boolean droppedGaps;

  /** Reads the sequence of the record that starts on {@code recordLine}. */
  Residues(LookaheadStream in, long recordLine, Extent extent, Documents documents) {
    this.in = in;
    this.recordLine = recordLine;
    this.extent = extent;
    this.documents = documents;
    this.keepGaps = documents.options().records().keepGaps();
    this.symbols = symbolsOf(documents.kind());
  }

  /** Returns whether a symbol stands for a gap in an alignment. */
  public static boolean isGap(int symbol) {
    return symbol == '-' || symbol == '.';
  }

  /** Returns what each byte becomes in a sequence, or 0 if it is no symbol. */
  public static byte[] symbolsOf(TextKind kind) {
    return kind == TextKind.BYTES ? BYTE_SYMBOLS : SEQUENCE_SYMBOLS;
  }

  private static byte[] symbols(TextKind kind) {
    byte[] table = new byte[256];
    for (int b = 0; b < 256; b++) {
      int upper = b >= 'a' && b <= 'z' ? b - 'a' + 'A' : b;
      boolean residue = (upper >= 'A' && upper <= 'Z') || "*-.?".indexOf(b) >= 0;
      if (residue || (kind == TextKind.BYTES && !LookaheadStream.isSpace(b))) {
        table[b] = (byte) upper;
      }
    }
    return table;
  }

  public static String notASymbol(int b) {
    String shown =
        b > ' ' && b < 0x7F ? "'" + (char) b + "'" : String.format(Locale.ROOT, "byte 0x%02X", b);
    return shown + " cannot be in a sequence, which has only letters and *-.?";
  }

  boolean isBroken() {
    return broken;
  }

  /** Skips the symbols that the sink did not read. */
  void finish() throws IOException {
    if (!ended) {
      transferTo(OutputStream.nullOutputStream());
    }
  }

  @Override
  public int readBlock(byte[] into, int offset, int most) throws IOException {
    int count = 0;
    while (count < most && !ended) {
      if (lineStart) {
        lineStart = false;
        wordStart = true;
        if (!extent.nextLine()) {
          end();
        }
      } else if (!in.has(1)) {
        lineStart = true;
      } else {
        int copied = copy(into, offset + count, most - count);
        composition.add(into, offset + count, copied);
        count += broken ? 0 : copied;
        length += copied;
        if (length > LookaheadStream.MAX_BYTES) {
          String reason =
              "the sequence is longer than the limit of " + LookaheadStream.MAX_BYTES + " symbols";
          reportFault(extent.fault(recordLine, reason));
        }
        if (copied > 0) {
          wordStart = false;
        } else {
          passOther();
        }
      }
    }
    return count == 0 ? -1 : count;
  }

  private void end() throws IOException {
    ended = true;
    reportFault(extent.faultAtEnd(length));
    reportFault(Sequences.kindMismatch(composition.evidentKind(), recordLine, documents));
    if (droppedGaps && !broken) {
      documents
          .report()
          .notes()
          .count(
              "Dropped the gaps (- and .) of %s, so positions are those without gaps"
                  + " (--keep-gaps keeps them)",
              "sequence", documents.file().name() + ":" + recordLine);
    }
  }

  private int copy(byte[] into, int offset, int room) {
    byte[] bytes = in.bytes;
    int from = in.position;
    int most = Math.min(room, in.limit - from);
    int count = 0;
    for (; count < most; count++) {
      byte symbol = symbols[bytes[from + count] & 0xFF];
      if (symbol < 'A' && (symbol == 0 || (!keepGaps && isGap(symbol)))) {
        break;
      }
      into[offset + count] = symbol;
    }
    in.position += count;
    return count;
  }

  private void passOther() throws IOException {
    int next = in.peek(0);
    int number = wordStart && extent.hasPositions() ? numberLength() : 0;
    if (LookaheadStream.isLineEnd(next)) {
      lineStart = true;
    } else if (number > 0) {
      in.position += number;
    } else {
      wordStart = LookaheadStream.isSpace(next);
      if (isGap(next)) {
        droppedGaps = true;
        length++;
      } else if (!wordStart && !broken) {
        reportFault(extent.fault(in.line, notASymbol(next)));
      }
      in.position++;
    }
  }

  /** Reports the first fault, which may throw. The rest of the sequence is then skipped. */
  private void reportFault(@Nullable Fault fault) {
    if (fault != null && !broken) {
      broken = true;
      documents.broken(fault.line(), fault.reason(), fault.remedy());
    }
  }

  /** Returns the length of a number that stands alone, as positions do in GenBank's layout. */
  private int numberLength() throws IOException {
    int digits = 0;
    while (digits < LONGEST_NUMBER && in.peek(digits) >= '0' && in.peek(digits) <= '9') {
      digits++;
    }
    return in.peek(digits) < 0 || LookaheadStream.isSpace(in.peek(digits)) ? digits : 0;
  }
}
