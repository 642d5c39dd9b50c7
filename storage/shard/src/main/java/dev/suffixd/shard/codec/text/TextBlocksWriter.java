package dev.suffixd.shard.codec.text;

import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.SortedSuffixes;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;

/** Writes {@link TextBlocks}, each in the smaller of its two encodings. */
public final class TextBlocksWriter {
  /** Level 6 makes source code only 2% smaller, and takes longer. */
  private static final int LZ4_LEVEL = 3;

  /** LZ4 is slow on a text of so few bits a byte, and rarely beats packing it. */
  private static final int ALWAYS_PACKED = 3;

  private final SortedSuffixes suffixes;
  private final int width;
  private final Monitor monitor;
  private final int[] codes;

  /** The symbol of each code, if symbols are bytes. */
  private final byte[] bytes;

  private final byte[] block;
  private final byte[] packed;
  private final MemorySegment entries;
  private long written;

  private TextBlocksWriter(SortedSuffixes suffixes, int width, int shift, Monitor monitor) {
    this.suffixes = suffixes;
    this.width = width;
    this.monitor = monitor;
    this.block = new byte[1 << shift];
    this.codes = new int[block.length / width];
    this.bytes = new byte[width == 1 ? suffixes.codes() : 0];
    for (int code = 0; code < bytes.length; code++) {
      bytes[code] = (byte) symbol(code);
    }
    this.packed = new byte[256 + block.length + Long.BYTES];
    int blocks = TextBlocks.blocks(suffixes.length(), width, shift);
    this.entries = MemorySegment.ofArray(new byte[Math.multiplyExact(blocks + 1, Long.BYTES)]);
  }

  /** Writes the section, and reports one unit of work for each position. */
  public static void write(
      SortedSuffixes suffixes, int width, int shift, SectionWriter out, Monitor monitor)
      throws IOException {
    TextBlocksWriter writer = new TextBlocksWriter(suffixes, width, shift, monitor);
    int blocks = TextBlocks.blocks(suffixes.length(), width, shift);
    out.add(
        TextBlocks.SECTION,
        blocks + 1,
        index -> index < blocks ? writer.encode(index) : writer.entries(blocks));
  }

  private MemorySegment encode(int index) {
    int length = fill(index);
    int[] places = new int[256];
    int distinct = number(length, places);
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(distinct - 1);
    int packedBytes = (1 << bits) + Math.ceilDiv(length * bits, Byte.SIZE);
    byte[] compressed = bits > ALWAYS_PACKED ? Lz4.COMPRESSOR.compress(block, 0, length) : null;
    if (compressed != null && compressed.length < Math.min(length, packedBytes)) {
      return part(index, TextBlocks.LZ4, compressed, compressed.length);
    }
    pack(length, places, bits);
    return part(index, bits, packed, packedBytes);
  }

  /** Puts a block's bytes in {@link #block}, and returns their number. */
  private int fill(int index) {
    CodedText text = suffixes.text();
    int first = (int) ((long) index * block.length / width);
    int count = Math.min(block.length / width, text.length() - first);
    text.read(first, count, codes);
    // A terminator repeats a symbol, so that it does not widen a packed block.
    for (int i = 0; i < count; i++) {
      if (codes[i] == 0) {
        codes[i] = i == 0 ? Math.min(1, suffixes.codes() - 1) : codes[i - 1];
      }
    }
    if (width == 1) {
      for (int i = 0; i < count; i++) {
        block[i] = bytes[codes[i]];
      }
    } else {
      ByteBuffer tokens = ByteBuffer.wrap(block);
      for (int i = 0; i < count; i++) {
        tokens.putInt(symbol(codes[i]));
      }
    }
    monitor.worked(count);
    return count * width;
  }

  private int symbol(int code) {
    return (int) Math.max(0, suffixes.symbols().applyAsLong(code));
  }

  /** Numbers the block's distinct bytes from 0, and returns how many there are. */
  private int number(int length, int[] places) {
    for (int i = 0; i < length; i++) {
      places[block[i] & 255] = 1;
    }
    int distinct = 0;
    for (int value = 0; value < places.length; value++) {
      places[value] = places[value] == 0 ? -1 : distinct++;
    }
    return distinct;
  }

  private void pack(int length, int[] places, int bits) {
    Arrays.fill(packed, (byte) 0);
    for (int value = 0; value < places.length; value++) {
      if (places[value] >= 0) {
        packed[places[value]] = (byte) value;
      }
    }
    for (int i = 0, bit = Byte.SIZE << bits; i < length; i++, bit += bits) {
      int shifted = places[block[i] & 255] << (bit & 7);
      packed[bit >>> 3] |= (byte) shifted;
      packed[(bit >>> 3) + 1] = (byte) (shifted >>> Byte.SIZE);
    }
  }

  private MemorySegment part(int index, int encoding, byte[] content, int length) {
    entries.setAtIndex(LONG, index, written << TextBlocks.ENCODING_BITS | encoding);
    written += length;
    return MemorySegment.ofArray(content).asSlice(0, length);
  }

  private MemorySegment entries(int blocks) {
    entries.setAtIndex(LONG, blocks, written << TextBlocks.ENCODING_BITS);
    return entries;
  }

  /** Loaded at first use, which a genome never makes. */
  private static final class Lz4 {
    static final LZ4Compressor COMPRESSOR = LZ4Factory.fastestInstance().highCompressor(LZ4_LEVEL);
  }
}
