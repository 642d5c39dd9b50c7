package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.TreeOperation;
import dev.suffixd.bench.peers.PeerIndex;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.NodeQuestions;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The five tree moves on the default index, beside release 0.1.0. It asks shards directly. */
final class MovesSuite implements Suite {
  private static final List<String> CORPORA = List.of("english", "dna", "sources");
  private static final int QUESTIONS = 20 * TreeOperation.BATCH;

  @Override
  public String name() {
    return "moves";
  }

  @Override
  public String description() {
    return "The default index's tree beside that of release 0.1.0, on one thread, in batches of"
        + " 1,000.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    for (String corpus : setup.some(CORPORA)) {
      Path text = setup.flat(corpus);
      try (PeerIndex released = PeerIndex.ofRelease(setup, text);
          SuffixdIndex ours =
              new SuffixdIndex(
                  setup, ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, null, null), text)) {
        released.buildSeconds(); // This waits for the build.
        NodeQuestions questions = NodeQuestions.anywhere(ours);
        int count = setup.fewer(QUESTIONS);
        List<Figures> moves = new ArrayList<>();
        for (TreeOperation operation : TreeOperation.values()) {
          moves.add(
              new Comparison<TreeOperation.Question>(
                      asked -> ours.read(shard -> operation.answerInBatches(shard, asked)),
                      asked -> released.operation(operation, asked),
                      question -> "%s, %s of %s".formatted(corpus, operation, question),
                      _ -> count)
                  .run(
                      Stream.generate(() -> questions.draw(operation, count))
                          .limit(Comparison.ROUNDS)
                          .toList()));
          report.add(Measure.speed(operation.toString(), "µs"), corpus, moves.getLast());
        }
        report.add(
            Measure.speed("geometric mean of the five", "µs").withTarget(1.5),
            corpus,
            Figures.geometricMean(moves));
      }
    }
  }
}
