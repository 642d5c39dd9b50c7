package dev.suffixd.shard.sort;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.EliasFano;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Gathers documents of bytes, and codes them for sorting.
 *
 * <p>A terminator needs a code of its own. Text nearly always leaves some byte value unused, and
 * then the bytes that occur are numbered from 1 in place; otherwise codes take two bytes.
 */
public final class ByteText implements GatheredText {
  private final Workspace workspace = new Workspace();
  private final Arena arena;
  private final CodedText bytes;
  private final Ints terminators;
  private final int[] frequencies = new int[256];
  private int documents;
  private int length;

  /** Makes room for exactly this many documents, and symbols and terminators. */
  public ByteText(int documents, int length, Arena arena) {
    this.arena = arena;
    this.terminators = Ints.allocate(documents, arena);
    this.bytes = CodedText.allocate(length, 256, workspace);
  }

  @Override
  public void append(byte[] symbols, int count) {
    MemorySegment.copy(symbols, 0, bytes.segment(), JAVA_BYTE, bytes.offset(length), count);
    for (int i = 0; i < count; i++) {
      frequencies[symbols[i] & 255]++;
    }
    length += count;
  }

  @Override
  public void terminate() {
    terminators.set(documents++, length++);
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int documents() {
    return documents;
  }

  @Override
  public EliasFano lineFeeds(Arena arena) {
    EliasFano.Builder lineFeeds = EliasFano.builder(frequencies['\n'], length, arena);
    for (int position = 0, left = frequencies['\n']; left > 0; position++) {
      if (byteAt(position) == '\n') {
        lineFeeds.add(position);
        left--;
      }
    }
    return lineFeeds.build();
  }

  private int byteAt(int position) {
    return bytes.segment().get(JAVA_BYTE, bytes.offset(position)) & 255;
  }

  @Override
  public Coded code(Monitor monitor) {
    int[] codeOf = new int[256];
    Ints symbols = Ints.allocate(256, arena);
    int alphabet = 1;
    for (int symbol = 0; symbol < 256; symbol++) {
      if (frequencies[symbol] > 0) {
        symbols.set(alphabet - 1, symbol);
        codeOf[symbol] = alphabet++;
      }
    }
    CodedText text = alphabet <= 256 ? bytes : CodedText.allocate(length, alphabet, arena);
    for (int position = 0; position < length; position++) {
      text.set(position, codeOf[byteAt(position)]);
    }
    for (int document = 0; document < documents; document++) {
      text.set(terminators.get(document), 0);
    }
    if (alphabet > 256) {
      close();
    }
    monitor.worked(0);
    return new Coded(text, new Codes(symbols.slice(0, alphabet - 1).segment()));
  }

  @Override
  public void close() {
    if (workspace.scope().isAlive()) {
      workspace.close();
    }
  }
}
