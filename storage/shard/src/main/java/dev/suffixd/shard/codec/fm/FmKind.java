package dev.suffixd.shard.codec.fm;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.codec.LayoutKind;
import dev.suffixd.shard.codec.Parameter;
import dev.suffixd.shard.codec.Parameters;
import dev.suffixd.shard.codec.text.TextBlocks;
import dev.suffixd.shard.codec.text.TextBlocksWriter;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.succinct.BaseVector;
import dev.suffixd.succinct.Wavelet;
import dev.suffixd.succinct.WaveletMatrix;
import dev.suffixd.succinct.WaveletTree;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The two layouts that are an {@link FmIndex}. They differ in the {@link Wavelet} and the sampling.
 *
 * @param alphabet bytes take a Huffman-shaped wavelet tree, or a {@link BaseVector} if four of them
 *     prevail, and tokens a wavelet matrix
 * @param compressed whether its bits are entropy-compressed
 * @param positionStep the distance of the positions that are stored
 * @param rowStep the distance of the positions whose row is stored
 * @param rowsPerKmer the rows for each entry of the {@link KmerTable}
 * @param textShift the binary logarithm of the bytes in one of the {@link TextBlocks}, or 0 for
 *     none
 */
public record FmKind(
    Alphabet alphabet,
    boolean compressed,
    int positionStep,
    int rowStep,
    int rowsPerKmer,
    int textShift)
    implements LayoutKind {
  /**
   * Each terminator lies in a cache line of its own, and slows a {@link BaseVector} there. So short
   * reads, which have one in most lines, get a wavelet tree.
   */
  private static final int ROWS_PER_TERMINATOR = 1 << 10;

  private static final int FEW_TERMINATORS = 16;

  /** A k-mer of four bases saves more steps than one of text, so its table may be larger. */
  private static final int MORE_KMERS = 4;

  /** A bacterium's may be larger yet, up to the 512 KiB of all 8-mers. Reads gain the most. */
  private static final long MOST_KMERS = 16;

  private static final int EIGHT_MERS = 1 << 16;

  /** Checks that a block of text can hold a token. */
  public FmKind {
    if (textShift == 1) {
      throw new IllegalArgumentException("a block of text cannot have 2 bytes");
    }
  }

  /** Returns the layout with a codec's parameters. */
  public static LayoutKind of(Alphabet alphabet, boolean compressed, Parameters parameters) {
    return new FmKind(
        alphabet,
        compressed,
        parameters.get(Parameter.POSITION_STEP),
        parameters.get(Parameter.ROW_STEP),
        parameters.get(Parameter.ROWS_PER_KMER),
        parameters.get(Parameter.TEXT_BLOCK_SHIFT));
  }

  /**
   * At the peak, a wavelet tree of random bytes or a matrix of up to 31 levels exists twice: raw
   * and finished.
   */
  @Override
  public int memoryPerRow() {
    return alphabet == Alphabet.TOKENS ? 9 : 3;
  }

  @Override
  public int workPerRow() {
    return textShift == 0 ? 1 : 2;
  }

  @Override
  public void write(SortedSuffixes suffixes, SectionWriter out, BuildWorkers workers)
      throws IOException {
    if (textShift != 0) {
      workers.start(
          () -> TextBlocksWriter.write(suffixes, alphabet.width(), textShift, out, workers));
    }
    FmIndexWriter.write(this, suffixes, out, workers);
  }

  @Override
  public boolean isTransformed() {
    return true;
  }

  @Override
  public SuffixArray open(Sections in, DocumentTable documents, Supplier<Codes> codes) {
    return new FmIndex(this, in, documents, codes);
  }

  /** Returns the most strings in the {@link KmerTable}. */
  int kmers(Wavelet bwt) {
    int strings = alphabet == Alphabet.TOKENS ? 0 : bwt.length() / rowsPerKmer;
    return bwt instanceof BaseVector
        ? (int)
            Math.max(
                Math.min(strings, 1L << 24) * MORE_KMERS,
                Math.min(EIGHT_MERS, strings * MOST_KMERS))
        : strings;
  }

  Wavelet.Builder bwtBuilder(Ints frequencies, Arena arena) {
    if (alphabet == Alphabet.TOKENS) {
      return WaveletMatrix.builder(frequencies.length(), frequencies::get, compressed, arena);
    }
    int[] counts = new int[frequencies.length()];
    frequencies.read(0, counts.length, counts);
    int terminators = counts[FmFormat.TERMINATOR];
    return !compressed
            && BaseVector.suits(counts)
            && terminators <= FEW_TERMINATORS + Arrays.stream(counts).sum() / ROWS_PER_TERMINATOR
        ? BaseVector.builder(counts, arena)
        : WaveletTree.builder(counts, compressed, arena);
  }

  Supplier<Wavelet> openBwt(Sections in) {
    return in.has(FmFormat.BASES)
        ? in.lazy(FmFormat.BASES, BaseVector::open)
        : in.lazy(
            FmFormat.BWT, alphabet == Alphabet.TOKENS ? WaveletMatrix::open : WaveletTree::open);
  }
}
