package dev.suffixd.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.Progress;
import dev.suffixd.engine.api.analysis.AnalysisSummary;
import dev.suffixd.engine.api.analysis.Findings;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.PlainCopies;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A random index with deletes, a filter and a strand, to compare with {@link PlainCopies}. */
record CopiesCase(Fixture fixture, Alphabet alphabet, Strand strand, Fixture.Picked picked)
    implements AutoCloseable {
  static final int CLIP = 6;

  /**
   * The seed picks the alphabet, the strand and the layout in turn. Some documents have no group.
   */
  static CopiesCase draw(Path folder, long seed, int longest) {
    SplittableRandom random = new SplittableRandom(seed);
    Alphabet alphabet =
        seed % 6 == 0 ? Alphabet.BYTES : seed % 6 == 1 ? Alphabet.TOKENS : Alphabet.DNA;
    Strand strand = seed % 6 < 3 ? Strand.FORWARD : seed % 6 == 3 ? Strand.REVERSE : Strand.BOTH;
    String[] bases = {"AT", "ACGT", "AACCGGTTN", "AAATTTNR"};
    List<Layout> layouts =
        Stream.of(Layout.values()).filter(other -> other.takes(alphabet)).toList().reversed();
    Layout layout = layouts.get((int) (seed / 6 % layouts.size()));
    ShardFormat format = ShardFormat.of(alphabet, layout, Tree.NONE, null);
    Texts texts =
        alphabet == Alphabet.DNA
            ? new Texts(random, Texts.utf8(bases[random.nextInt(bases.length)]))
            : layout == Layout.WORDS
                ? Texts.ofWords(random, format.delimiters().characters())
                : Texts.ofBytes(random);
    Fixture fixture = new Fixture(folder, format, 0);
    List<Fixture.Doc> docs = new ArrayList<>();
    for (int i = random.nextInt(4, 16); i > 0; i--) {
      byte[] text = texts.document(longest);
      docs.add(
          new Fixture.Doc(
              "d" + i + (random.nextInt(4) == 0 ? ".h" : ".c"),
              "",
              random.nextInt(5) == 0 ? "{}" : "{\"group\":" + random.nextInt(3) + "}",
              alphabet == Alphabet.DNA && random.nextBoolean()
                  ? Alphabet.reverseComplement(text)
                  : text));
    }
    fixture.write(random.nextBoolean() ? 0 : longest, docs);
    if (random.nextBoolean()) {
      fixture.delete(docs.stream().filter(_ -> random.nextInt(4) == 0).toList());
    }
    Fixture.Picked picked =
        random.nextBoolean()
            ? new Fixture.Picked(Filter.ALL, fixture.docs)
            : new Fixture.Picked(
                new Filter(List.of("*.c"), List.of(), Map.of()),
                fixture.docs.stream().filter(doc -> doc.name().endsWith(".c")).toList());
    return new CopiesCase(fixture, alphabet, strand, picked);
  }

  PlainCopies plain(List<Fixture.Doc> docs) {
    return new PlainCopies(
        docs.stream().map(Fixture.Doc::text).toList(),
        alphabet == Alphabet.DNA,
        strand != Strand.REVERSE,
        strand != Strand.FORWARD);
  }

  <R> List<R> results(BiFunction<Analyzer, Findings<R>, AnalysisSummary> call) {
    return results(fixture.database, picked.filter(), strand, call);
  }

  static <R> List<R> results(
      Database database,
      Filter filter,
      Strand strand,
      BiFunction<Analyzer, Findings<R>, AnalysisSummary> call) {
    try (Searcher searcher = database.searcher("docs")) {
      List<R> results = new ArrayList<>();
      AnalysisSummary summary =
          call.apply(
              searcher.analyzer(filter, strand, Long.MAX_VALUE, CLIP, Progress.NONE),
              results::addAll);
      assertThat(summary.sent()).isEqualTo(results.size());
      return results;
    }
  }

  @Override
  public void close() {
    fixture.close();
  }
}
