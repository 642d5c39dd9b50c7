package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.peers.PeerProcess;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.TokenCorpus;
import dev.suffixd.bench.subjects.TokenIndex;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** An n-gram model of a token corpus, beside infini-gram. */
final class TokensSuite implements Suite {
  private static final String CORPUS = "gcide";
  private static final int ROUND_COUNTS = 5_000;
  private static final int ROUND_PREFIXES = 200;

  /** infini-gram starts threads for each id that follows, and takes seconds for thousands. */
  private static final int MOST_FOLLOWERS = 50;

  /** So only a few prefixes with more followers than this are asked, and they are not timed. */
  private static final int WIDE = 1_000;

  private static final int WIDE_PREFIXES = 3;

  private static final Measure BUILD = Measure.speed("build", "s");
  private static final Measure SIZE = Measure.size("size", "bytes a token").withTarget(1);
  private static final Measure COUNT = Measure.speed("count", "µs a pattern").withTarget(2);
  private static final Measure NEXT = Measure.speed("next tokens", "µs a prefix").withTarget(2);

  @Override
  public String name() {
    return "tokens";
  }

  @Override
  public String description() {
    return "The `fast` layout beside infini-gram, on GPT-2's tokens, one question in a call.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    System.err.printf("tokens: %s%n", CORPUS);
    TokenCorpus corpus = new TokenCorpus(setup);
    System.err.printf("tokens: %d in %d documents%n", corpus.tokens(), corpus.documents().size());
    try (TokenIndex ours = new TokenIndex(setup, corpus.documents());
        PeerProcess peer =
            new PeerProcess(
                "infini-gram", setup.newFolder(), setup.python("infinigram.py", corpus.file()))) {
      report.add(BUILD, CORPUS, new Figures(ours.buildSeconds(), peer.buildSeconds()));
      report.add(SIZE, CORPUS, new Figures(ours.bytes(), peer.bytes()).per(corpus.tokens()));
      List<List<int[]>> patterns = corpus.patterns(ROUND_COUNTS, _ -> true);
      report.add(COUNT, CORPUS, comparison(ours::count, peer, "count").run(patterns));
      List<List<int[]>> prefixes =
          corpus.patterns(ROUND_PREFIXES, prefix -> ours.followers(prefix) <= MOST_FOLLOWERS);
      report.add(NEXT, CORPUS, comparison(ours::next, peer, "next").run(prefixes));
      List<int[]> wide =
          corpus.patterns(WIDE_PREFIXES, prefix -> ours.followers(prefix) > WIDE).getFirst();
      ours.next(wide)
          .checkAgainst(
              peer.ask("next", wide.size(), encode(wide)),
              i -> "next of " + Arrays.toString(wide.get(i)));
    }
  }

  private static Comparison<int[]> comparison(
      Comparison.Side<int[]> ours, PeerProcess peer, String operation) {
    return new Comparison<>(
        ours,
        patterns -> peer.ask(operation, patterns.size(), encode(patterns)),
        pattern -> operation + " of " + Arrays.toString(pattern),
        answers -> answers.numbers().size());
  }

  private static byte[] encode(List<int[]> patterns) {
    int numbers = patterns.stream().mapToInt(pattern -> 1 + pattern.length).sum();
    ByteBuffer out = ByteBuffer.allocate(Long.BYTES * numbers).order(ByteOrder.LITTLE_ENDIAN);
    for (int[] pattern : patterns) {
      out.putLong(pattern.length);
      Arrays.stream(pattern).forEach(out::putLong);
    }
    return out.array();
  }
}
