package dev.suffixd.rpc.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.engine.Analyzer;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.api.analysis.AnalysisSummary;
import dev.suffixd.engine.api.analysis.Findings;
import dev.suffixd.rpc.call.BlockingStream;
import dev.suffixd.rpc.convert.AnalysisMessages;
import dev.suffixd.rpc.convert.Batches;
import dev.suffixd.rpc.convert.Requests;
import dev.suffixd.rpc.convert.SearchMessages;
import dev.suffixd.rpc.convert.SymbolCodec;
import dev.suffixd.v1.AnalysisOptions;
import dev.suffixd.v1.AnalysisStatus;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * One call of the {@code Analysis} service, which takes results {@code R} and sends responses
 * {@code M}.
 */
final class AnalysisCall<R, M> implements Findings<R> {
  private static final int USUAL_CLIP = 1000;

  /** Makes a response. */
  interface Responses<R, M> {
    M make(AnalysisStatus status, Stream<R> results, AnalysisMessages messages);
  }

  private final BlockingStream<Void, M> call;
  private final Searcher searcher;
  private final Responses<R, M> responses;

  AnalysisCall(BlockingStream<Void, M> call, Searcher searcher, Responses<R, M> responses) {
    this.call = call;
    this.searcher = searcher;
    this.responses = responses;
  }

  void run(AnalysisOptions options, BiFunction<Analyzer, Findings<R>, AnalysisSummary> work) {
    Analyzer analyzer =
        searcher.analyzer(
            Requests.filter(options.getFilter()),
            Requests.strand(options.getStrand()),
            options.hasLimit() ? Requests.amount(options.getLimit()) : Long.MAX_VALUE,
            options.hasClip() ? Integer.toUnsignedLong(options.getClip()) : USUAL_CLIP,
            call.progress(progress -> response(status().setProgress(progress), List.of())));
    AnalysisSummary summary = work.apply(analyzer, this);
    call.send(
        response(
            status()
                .setSummary(SearchMessages.summary(summary.sent(), summary.end()))
                .setLeftOut(summary.leftOut())
                .setUngrouped(summary.ungrouped()),
            List.of()));
  }

  @Override
  public void accept(List<R> results) {
    call.send(response(status(), results));
  }

  @Override
  public void groups(List<String> names) {
    for (List<String> some : Batches.all(names, name -> name.getBytes(UTF_8).length)) {
      call.awaitRoom();
      call.send(response(status().addAllGroups(some), List.of()));
    }
  }

  @Override
  public boolean isReady() {
    return call.hasRoom();
  }

  @Override
  public void awaitReady() {
    call.awaitRoom();
  }

  private AnalysisStatus.Builder status() {
    return AnalysisStatus.newBuilder().setVersion(searcher.version().number());
  }

  private M response(AnalysisStatus.Builder status, List<R> results) {
    return responses.make(
        status.build(), results.stream(), new AnalysisMessages(SymbolCodec.of(searcher)));
  }
}
