package dev.suffixd.bench.suites;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;

/** Size, count, locate and extract of each layout, beside the peer that it is to beat. */
final class SearchSuite implements Suite {
  private static final List<String> CORPORA = List.of("english", "dna", "sources");
  private static final int WARM_BYTES = 4 << 20;

  @Override
  public String name() {
    return "search";
  }

  @Override
  public String description() {
    return "Each layout, with no tree, beside its peers, on one thread.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    // Otherwise the first build would also compile the code.
    index(setup, Layout.BALANCED, setup.start(CORPORA.getFirst(), WARM_BYTES)).close();
    SizeSpeedPlot plot = new SizeSpeedPlot();
    for (String corpus : CORPORA) {
      System.err.printf("search: %s%n", corpus);
      Path file = setup.flat(corpus);
      Sample sample = new Sample(setup, corpus, file, Files.readAllBytes(file), report, plot);
      balanced(sample);
      small(sample);
      fast(sample);
      for (Layout layout : List.of(Layout.WORDS, Layout.SPARSE)) {
        if (layout == Layout.SPARSE || !corpus.equals("dna")) {
          try (SuffixdIndex ours = index(setup, layout, file)) {
            plot.measure(sample, layout, ours);
          }
        }
      }
    }
    report.add(plot.table());
    plot.draw(setup);
  }

  private static void balanced(Sample sample) throws IOException {
    try (SuffixdIndex ours = index(sample.setup(), Layout.BALANCED, sample.file())) {
      try (Pairing pair = new Pairing(sample, Layout.BALANCED, ours, "fm")) {
        pair.build(1.3);
        pair.size(OptionalDouble.of(1));
        pair.count(1, OptionalDouble.of(2));
        pair.count(Pairing.BATCH, OptionalDouble.of(8));
        pair.locate(1, OptionalDouble.empty());
        pair.locate(Pairing.BATCH, OptionalDouble.of(8));
        pair.extract(4);
      }
      if (sample.corpus().equals("dna")) {
        genedex(sample, ours, "genedex", 1, OptionalDouble.of(1));
        genedex(sample, ours, "genedex-flat", 1.2, OptionalDouble.empty());
        quadFm(sample);
      }
    }
  }

  private static void genedex(
      Sample sample, SuffixdIndex ours, String kind, double count, OptionalDouble locate)
      throws IOException {
    try (Pairing pair = new Pairing(sample, Layout.BALANCED, ours, kind)) {
      pair.size(OptionalDouble.of(1));
      pair.count(Pairing.BATCH, OptionalDouble.of(count));
      pair.locate(Pairing.BATCH, locate);
    }
  }

  /** QuadFm knows only the four bases, so both sides get the text without its other letters. */
  private static void quadFm(Sample all) throws IOException {
    byte[] text = new String(all.text(), ISO_8859_1).replaceAll("[^ACGT]", "").getBytes(ISO_8859_1);
    Path file = Files.write(all.setup().newFolder().resolve("bases"), text);
    Sample sample =
        new Sample(all.setup(), all.corpus(), file, text, all.report(), new SizeSpeedPlot());
    try (SuffixdIndex ours = index(all.setup(), Layout.BALANCED, file);
        Pairing pair = new Pairing(sample, Layout.BALANCED, ours, "quadfm")) {
      pair.size(OptionalDouble.empty());
      pair.count(Pairing.BATCH, OptionalDouble.empty());
    }
  }

  private static void small(Sample sample) throws IOException {
    try (SuffixdIndex ours = index(sample.setup(), Layout.SMALL, sample.file());
        Pairing pair = new Pairing(sample, Layout.SMALL, ours, "fm-rrr")) {
      pair.size(OptionalDouble.of(1));
      pair.count(Pairing.BATCH, OptionalDouble.of(2.5));
      pair.locate(Pairing.BATCH, OptionalDouble.of(2.5));
    }
  }

  private static void fast(Sample sample) throws IOException {
    try (SuffixdIndex ours = index(sample.setup(), Layout.FAST, sample.file());
        Pairing pair = new Pairing(sample, Layout.FAST, ours, "sa")) {
      pair.size(OptionalDouble.empty());
      pair.count(1, OptionalDouble.of(1.5));
      pair.count(Pairing.BATCH, OptionalDouble.of(3));
      pair.locate(Pairing.BATCH, OptionalDouble.empty());
    }
  }

  private static SuffixdIndex index(Setup setup, Layout layout, Path text) throws IOException {
    ShardFormat usual = ShardFormat.of(Alphabet.BYTES, layout, Tree.NONE, null);
    // The peers' FM-indexes hold no text.
    return new SuffixdIndex(
        setup, layout == Layout.BALANCED ? usual.withText(TextStorage.OFF) : usual, text);
  }
}
