package dev.suffixd.shard.codec.words;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.codec.LayoutKind;
import dev.suffixd.shard.codec.Parameters;
import dev.suffixd.shard.codec.fast.FastKind;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.lcp.LcpSections;
import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.shard.sort.GatheredText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Transform;
import dev.suffixd.shard.sort.WordLcp;
import dev.suffixd.shard.sort.WordSorter;
import dev.suffixd.shard.sort.WordStarts;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.EliasFano;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@code words} layout: a {@link WordSuffixArray}, in the sections of {@code fast}.
 *
 * <p>A build takes at most 16 bytes and a bit for each word beyond the text, and about 12 unless
 * most words are unique.
 *
 * @param delimiters what separates words
 * @param stored writes and opens the sections
 */
public record WordsKind(Delimiters delimiters, FastKind stored) implements LayoutKind {
  /** Returns the layout with a codec's parameters. */
  public static LayoutKind of(ShardFormat format, Parameters parameters) {
    boolean compressed = format.text() == TextStorage.COMPRESSED;
    return new WordsKind(
        format.delimiters(), FastKind.of(Alphabet.BYTES, false, compressed, parameters));
  }

  /**
   * Memory is set aside before words are counted, and every second symbol may start one. That is as
   * much as {@code fast} takes.
   */
  @Override
  public int memoryPerRow() {
    return stored.memoryPerRow();
  }

  @Override
  public int workPerRow() {
    return stored.workPerRow();
  }

  @Override
  public SortedSuffixes sort(
      GatheredText.Coded coded,
      int documents,
      Arena arena,
      @Nullable Transform transform,
      BuildWorkers workers) {
    Codes codes = coded.codes();
    WordStarts starts = starts(coded.text(), codes.count(), codes::symbol, workers);
    Ints sorted = WordSorter.sort(starts, arena, Workspace::new, workers);
    return new SortedSuffixes(coded.text(), codes.count(), codes::symbol, documents, sorted);
  }

  private WordStarts starts(CodedText text, int codes, IntToLongFunction symbols, Monitor monitor) {
    return new WordStarts(
        text, codes, code -> delimiters.contains(symbols.applyAsLong(code)), monitor);
  }

  @Override
  public void write(SortedSuffixes suffixes, SectionWriter out, BuildWorkers workers)
      throws IOException {
    stored.writeArrays(suffixes, out, inSymbols(suffixes, workers));
  }

  @Override
  public void writeLcp(
      Lcp encoding, SortedSuffixes suffixes, Ints byRow, SectionWriter out, BuildWorkers workers)
      throws IOException {
    workers.await();
    CodedText text = suffixes.text();
    Monitor scaled = inSymbols(suffixes, workers);
    try (Workspace workspace = new Workspace()) {
      EliasFano starts =
          starts(text, suffixes.codes(), suffixes.symbols(), workers)
              .encode(suffixes.length(), workspace);
      Ints byWord = WordLcp.compute(text, starts, suffixes.positions(), byRow, workspace, scaled);
      if (encoding == Lcp.COMPACT) {
        CompactWordLcp.write(starts, byWord, out, scaled);
      }
    }
    if (encoding == Lcp.DIRECT) {
      LcpSections.writeDirect(byRow, out, scaled);
    }
  }

  /**
   * Scales a row to the symbols of an average word, since a build reports its progress in symbols.
   */
  private static Monitor inSymbols(SortedSuffixes suffixes, Monitor monitor) {
    return rows -> monitor.worked(rows * suffixes.text().length() / suffixes.length());
  }

  @Override
  public SuffixArray open(Sections in, DocumentTable documents, Supplier<Codes> codes) {
    return new WordSuffixArray(
        (SuffixArray) stored.open(in, documents, codes), documents, delimiters);
  }

  @Override
  public Optional<LcpArray> openLcp(Lcp encoding, Sections in, SuffixArray array) {
    return encoding == Lcp.COMPACT
        ? Optional.of(CompactWordLcp.open(in, array))
        : LcpSections.open(encoding, in, array);
  }
}
