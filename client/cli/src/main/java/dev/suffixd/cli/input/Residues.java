package dev.suffixd.cli.input;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;

/** The symbols of one sequence, without white space and in upper case, checked as they pass. */
final class Residues extends BlockStream {
  /**
   * Hears of the first symbol that the alphabet lacks, or that there are too many. It may throw.
   */
  interface Objection {
    void raise(long line, String reason);
  }

  private static final int LONGEST_NUMBER = 64;
  private static final byte[] SEQUENCE_SYMBOLS = symbols(TextKind.DNA);
  private static final byte[] BYTE_SYMBOLS = symbols(TextKind.BYTES);

  private final Window in;
  private final boolean fasta;
  private final long firstLine;
  private final Objection objection;

  /** What each byte becomes, or 0 if it takes a closer look. */
  private final byte[] symbols;

  private boolean lineStart = true;
  private boolean wordStart = true;
  private boolean ended;
  private boolean broken;
  private long given;

  /** Reads to the end of {@code in}; for {@code fasta}, to the next header. */
  Residues(Window in, boolean fasta, TextKind kind, Objection objection) {
    this.in = in;
    this.fasta = fasta;
    this.firstLine = in.line;
    this.objection = objection;
    this.symbols = symbolsOf(kind);
  }

  /** Returns what each byte becomes in a sequence, or 0 if it is no symbol. */
  static byte[] symbolsOf(TextKind kind) {
    return kind == TextKind.BYTES ? BYTE_SYMBOLS : SEQUENCE_SYMBOLS;
  }

  private static byte[] symbols(TextKind kind) {
    byte[] table = new byte[256];
    for (int b = 0; b < 256; b++) {
      int upper = b >= 'a' && b <= 'z' ? b - 'a' + 'A' : b;
      boolean residue = (upper >= 'A' && upper <= 'Z') || "*-.?".indexOf(b) >= 0;
      if (residue || (kind == TextKind.BYTES && !Window.isSpace(b))) {
        table[b] = (byte) upper;
      }
    }
    return table;
  }

  static String notASymbol(int b) {
    String shown =
        b > ' ' && b < 0x7F ? "'" + (char) b + "'" : String.format(Locale.ROOT, "byte 0x%02X", b);
    return shown + " cannot be in a sequence, which has only letters and *-.?";
  }

  boolean isBroken() {
    return broken;
  }

  /** Passes what the sink did not read. */
  void finish() throws IOException {
    if (!ended) {
      transferTo(OutputStream.nullOutputStream());
    }
  }

  @Override
  int readBlock(byte[] into, int offset, int length) throws IOException {
    int count = 0;
    while (count < length && !ended) {
      if (lineStart) {
        startLine();
      } else if (!in.has(1)) {
        ended = true;
      } else {
        int copied = copy(into, offset + count, length - count);
        count += broken ? 0 : copied;
        given += copied;
        if (given > Window.MAX_BYTES) {
          object(
              firstLine,
              "the sequence is longer than the limit of " + Window.MAX_BYTES + " symbols");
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

  private void startLine() throws IOException {
    int first = in.skipSpace();
    if (fasta && FastaReader.isComment(first)) {
      in.skipLine();
      return;
    }
    ended = fasta && first == '>';
    lineStart = false;
    wordStart = true;
  }

  private int copy(byte[] into, int offset, int length) {
    byte[] bytes = in.bytes;
    int from = in.position;
    int most = Math.min(length, in.limit - from);
    int count = 0;
    for (; count < most; count++) {
      byte symbol = symbols[bytes[from + count] & 0xFF];
      if (symbol == 0) {
        break;
      }
      into[offset + count] = symbol;
    }
    in.position += count;
    return count;
  }

  private void passOther() throws IOException {
    int next = in.peek(0);
    int number = fasta && wordStart ? numberLength() : 0;
    if (Window.isLineEnd(next)) {
      lineStart = true;
    } else if (number > 0) {
      in.position += number;
    } else {
      wordStart = Window.isSpace(next);
      if (!wordStart && !broken) {
        object(in.line, notASymbol(next));
      }
      in.position++;
    }
  }

  /** The rest of a broken sequence is passed, and not given. */
  private void object(long line, String reason) {
    if (!broken) {
      broken = true;
      objection.raise(line, reason);
    }
  }

  /** Returns the length of a number that stands alone, as positions do in GenBank's layout. */
  private int numberLength() throws IOException {
    int length = 0;
    while (length < LONGEST_NUMBER && in.peek(length) >= '0' && in.peek(length) <= '9') {
      length++;
    }
    return in.peek(length) < 0 || Window.isSpace(in.peek(length)) ? length : 0;
  }
}
