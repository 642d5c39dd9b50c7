package dev.suffixd.bench;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;

/** Build, size, count, locate and extract, beside sdsl-lite's FM-index. */
final class SearchSuite implements Suite {
  private static final List<String> CORPORA = List.of("english", "dna", "sources");
  private static final ShardFormat FORMAT =
      ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, Tree.NONE, null);
  private static final int BATCH = 1_000;
  private static final int ROUND_PATTERNS = 50_000;
  private static final int ROUND_OCCURRENCES = 200_000;
  private static final int ROUND_SPANS = 3_000;
  private static final int SPAN_LENGTH = 200;

  private static final Measure COUNT =
      Measure.speed("count, one at a time", "µs a pattern").withTarget(1.5);
  private static final Measure COUNT_BATCH =
      Measure.speed("count, in batches", "µs a pattern").withTarget(3);
  private static final Measure LOCATE = Measure.speed("locate, one at a time", "µs an occurrence");
  private static final Measure LOCATE_BATCH =
      Measure.speed("locate, in batches", "µs an occurrence").withTarget(3);
  private static final Measure EXTRACT =
      Measure.speed("extract", "µs for " + SPAN_LENGTH + " symbols");
  private static final Measure BUILD = Measure.speed("build", "s").withTarget(1.3);
  private static final Measure SIZE = Measure.size("size", "× the text").withTarget(1.05);

  @Override
  public String name() {
    return "search";
  }

  @Override
  public String description() {
    return "The `balanced` layout beside sdsl-lite's `fm`, on one thread.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    for (String corpus : CORPORA) {
      Path text = setup.flat(corpus);
      System.err.printf("search: %s%n", corpus);
      try (SuffixdIndex ours = new SuffixdIndex(setup, FORMAT, text);
          SdslIndex peer = new SdslIndex(setup, "fm", text)) {
        report.add(BUILD, corpus, new Figures(ours.buildSeconds(), peer.buildSeconds()));
        report.add(SIZE, corpus, new Figures(ours.bytes(), peer.bytes()).per(Files.size(text)));
        new Queries(corpus, ours, peer, report).run(new Questions(Files.readAllBytes(text)));
      }
    }
  }

  /** The duels on one corpus. */
  private record Queries(String corpus, SuffixdIndex ours, SdslIndex peer, Report report) {
    void run(Questions questions) throws IOException {
      count(COUNT, 1, questions);
      count(COUNT_BATCH, BATCH, questions);
      locate(LOCATE, 1, questions);
      locate(LOCATE_BATCH, BATCH, questions);
      Duel<Span> extract =
          new Duel<>(
              ours::extract,
              peer::extract,
              span -> corpus + ", extract of " + span,
              _ -> ROUND_SPANS);
      report.add(EXTRACT, corpus, extract.run(questions.spans(ROUND_SPANS, SPAN_LENGTH)));
    }

    private void count(Measure measure, int batch, Questions questions) throws IOException {
      Duel<byte[]> duel =
          new Duel<>(
              patterns -> ours.count(patterns, batch),
              peer::count,
              describe(measure),
              Answers::total);
      report.add(measure, corpus, duel.run(questions.patterns(ROUND_PATTERNS)));
    }

    private void locate(Measure measure, int batch, Questions questions) throws IOException {
      Duel<byte[]> duel =
          new Duel<>(
              patterns -> ours.locate(patterns, batch),
              peer::locate,
              describe(measure),
              Answers::total);
      report.add(
          measure,
          corpus,
          duel.run(questions.patternsWithOccurrences(ROUND_OCCURRENCES, this::occurrences)));
    }

    private long occurrences(byte[] pattern) {
      return ours.count(List.of(pattern), 1).numbers().getFirst()[0];
    }

    private Function<byte[], String> describe(Measure measure) {
      return pattern ->
          "%s, %s, the pattern 0x%s"
              .formatted(corpus, measure.name(), HexFormat.of().formatHex(pattern));
    }
  }
}
