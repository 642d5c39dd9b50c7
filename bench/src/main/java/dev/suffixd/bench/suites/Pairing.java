package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Questions;
import dev.suffixd.bench.harness.Span;
import dev.suffixd.bench.peers.PeerIndex;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.shard.Layout;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The comparisons of one layout with one peer on one corpus. */
final class Pairing implements AutoCloseable {
  static final int BATCH = 1_000;
  private static final int SPAN_LENGTH = 200;

  private final Sample sample;
  private final Layout layout;
  private final SuffixdIndex ours;
  private final String kind;
  private final PeerIndex peer;
  private final Questions questions;

  /** Builds the peer's index of a kind such as {@code fm}. */
  Pairing(Sample sample, Layout layout, SuffixdIndex ours, String kind) throws IOException {
    this.sample = sample;
    this.layout = layout;
    this.ours = ours;
    this.kind = kind;
    this.questions = new Questions(sample.text());
    this.peer = new PeerIndex(sample.setup(), kind, sample.file());
    // Waits for the build, so that it takes no time from our side.
    peer.bytes();
  }

  void build(double target) throws IOException {
    add(
        Measure.speed(name("build"), "s").withTarget(target),
        new Figures(ours.buildSeconds(), peer.buildSeconds()));
  }

  void size(OptionalDouble target) throws IOException {
    Figures sizes = new Figures(ours.bytes(), peer.bytes()).per(sample.text().length);
    add(new Measure(name("size"), "× the text", Measure.Ratio.SIZE, target), sizes);
    plot(SizeSpeedPlot.Axis.SIZE, sizes);
  }

  void count(int batch, OptionalDouble target) throws IOException {
    List<List<byte[]>> rounds = questions.patterns(sample.patterns(layout), sample::allows);
    Figures times =
        comparison("count", patterns -> ours.count(patterns, batch), peer::count, rounds);
    add(speed("count", batch, "µs a pattern", target), times);
    if (batch == BATCH) {
      plot(SizeSpeedPlot.Axis.COUNT, times);
    }
  }

  void locate(int batch, OptionalDouble target) throws IOException {
    List<List<byte[]>> rounds =
        questions.patternsWithOccurrences(sample.occurrences(layout), sample::allows, ours::count);
    Figures times =
        comparison("locate", patterns -> ours.locate(patterns, batch), peer::locate, rounds);
    add(speed("locate", batch, "µs an occurrence", target), times);
    if (batch == BATCH) {
      plot(SizeSpeedPlot.Axis.LOCATE, times);
    }
  }

  void extract(double target) throws IOException {
    int spans = sample.patterns(layout) / 16;
    List<List<Span>> rounds = questions.spans(spans, SPAN_LENGTH);
    sample.setup().warm(() -> ours.extract(rounds.getFirst()));
    Comparison<Span> comparison =
        new Comparison<>(
            ours::extract,
            peer::extract,
            span -> sample.corpus() + ", extract of " + span,
            _ -> spans);
    add(
        Measure.speed(name("extract"), "µs for " + SPAN_LENGTH + " symbols").withTarget(target),
        comparison.run(rounds));
  }

  private Figures comparison(
      String work,
      Function<List<byte[]>, Answers> mine,
      Comparison.Side<byte[]> theirs,
      List<List<byte[]>> rounds)
      throws IOException {
    sample.setup().warm(() -> mine.apply(rounds.getFirst()).total());
    return new Comparison<>(
            mine::apply,
            theirs,
            pattern ->
                "%s, %s, the pattern 0x%s"
                    .formatted(sample.corpus(), name(work), HexFormat.of().formatHex(pattern)),
            Answers::total)
        .run(rounds);
  }

  private Measure speed(String work, int batch, String unit, OptionalDouble target) {
    String name = name(work + (batch == 1 ? ", one at a time" : ", in batches"));
    return new Measure(name, unit, Measure.Ratio.SPEED, target);
  }

  private String name(String work) {
    return "`%s` : `%s`, %s".formatted(layout, kind, work);
  }

  private void add(Measure measure, Figures figures) {
    sample.report().add(measure, sample.corpus(), figures);
  }

  private void plot(SizeSpeedPlot.Axis axis, Figures figures) {
    sample.plot().add(sample.corpus(), layout, axis, figures.ours());
    sample.plot().addPeer(sample.corpus(), kind, axis, figures.peer());
  }

  @Override
  public void close() throws IOException {
    peer.close();
  }
}
