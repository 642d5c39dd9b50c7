package dev.suffixd.shard.codec.fast;

import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.EliasFano;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Writes a {@link CompressedText}, with the order that makes it smallest. */
final class CompressedTextWriter {
  /** An order is tried if its possible grams are no more than the text's length over this. */
  private static final int SYMBOLS_A_GRAM = 8;

  private static final int MOST_GRAMS = 1 << 24;
  private static final int HIGHEST_ORDER = 4;

  private final ContextCodes codes;
  private final EliasFano.Builder starts;
  private final MemorySegment bits;
  private long bit;

  private CompressedTextWriter(ContextCodes codes, int length, Arena arena) {
    this.codes = codes;
    this.starts =
        EliasFano.builder(Math.ceilDiv(length, CompressedText.BLOCK), codes.bits(), arena);
    this.bits = arena.allocate(codes.bits() / Byte.SIZE + Long.BYTES, Long.BYTES);
  }

  static void write(SortedSuffixes suffixes, SectionWriter out, Monitor monitor)
      throws IOException {
    BatchedMonitor progress = new BatchedMonitor(monitor);
    int contexts = bestContexts(suffixes, progress);
    try (Workspace workspace = new Workspace()) {
      ContextCodes codes = new ContextCodes(suffixes, contexts, workspace, progress);
      CompressedTextWriter writer =
          new CompressedTextWriter(codes, suffixes.text().length(), workspace);
      codes.forEachGram(writer::add, progress);
      out.add(CompressedText.ENTRIES, codes.entries());
      out.add(CompressedText.STARTS, writer.starts.build().segment());
      out.add(CompressedText.BITS, writer.bits);
    }
  }

  /** Returns σ^h for the best order h. */
  private static int bestContexts(SortedSuffixes suffixes, BatchedMonitor progress) {
    int most = Math.min(MOST_GRAMS, suffixes.text().length() / SYMBOLS_A_GRAM) / suffixes.codes();
    int best = 1;
    long least = Long.MAX_VALUE;
    for (int order = 0, contexts = 1;
        order <= HIGHEST_ORDER && contexts <= most;
        order++, contexts *= suffixes.codes()) {
      try (Workspace workspace = new Workspace()) {
        ContextCodes codes = new ContextCodes(suffixes, contexts, workspace, progress);
        long size = codes.bits() + Byte.SIZE * codes.entries().byteSize();
        best = size < least ? contexts : best;
        least = Math.min(least, size);
      }
    }
    return best;
  }

  private void add(int position, int gram) {
    if (position % CompressedText.BLOCK == 0) {
      starts.add(bit);
    }
    long entry = codes.entry(gram);
    int length = CompressedText.length(entry);
    long placed = CompressedText.codeword(entry) << (Long.SIZE - length - (bit & 7));
    bits.set(LONG, bit >>> 3, bits.get(LONG, bit >>> 3) | Long.reverseBytes(placed));
    bit += length;
  }
}
