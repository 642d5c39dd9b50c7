package dev.suffixd.rpc.service;

import dev.suffixd.engine.Analyzer;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.api.analysis.AnalysisSummary;
import dev.suffixd.engine.api.analysis.Duplicate;
import dev.suffixd.engine.api.analysis.Factor;
import dev.suffixd.engine.api.analysis.Findings;
import dev.suffixd.engine.api.analysis.Mined;
import dev.suffixd.engine.api.analysis.Repeat;
import dev.suffixd.engine.api.analysis.SharedMatch;
import dev.suffixd.engine.api.analysis.UniqueSubstring;
import dev.suffixd.rpc.call.Calls;
import dev.suffixd.rpc.convert.Requests;
import dev.suffixd.v1.AnalysisGrpc;
import dev.suffixd.v1.AnalysisOptions;
import dev.suffixd.v1.DuplicatesRequest;
import dev.suffixd.v1.DuplicatesResponse;
import dev.suffixd.v1.Emerging;
import dev.suffixd.v1.FactorizeRequest;
import dev.suffixd.v1.FactorizeResponse;
import dev.suffixd.v1.MineRequest;
import dev.suffixd.v1.MineResponse;
import dev.suffixd.v1.RepeatKind;
import dev.suffixd.v1.RepeatsRequest;
import dev.suffixd.v1.RepeatsResponse;
import dev.suffixd.v1.SharedMatchesRequest;
import dev.suffixd.v1.SharedMatchesResponse;
import dev.suffixd.v1.UniqueSubstringsRequest;
import dev.suffixd.v1.UniqueSubstringsResponse;
import io.grpc.stub.StreamObserver;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** The {@code Analysis} service. */
public final class AnalysisService extends AnalysisGrpc.AnalysisImplBase {
  private static final int USUAL_LENGTH = 20;
  private static final int USUAL_WINDOW = 100;
  private static final int USUAL_PER_GROUP = 10;

  private final Database database;
  private final Calls calls;

  public AnalysisService(Database database, Calls calls) {
    this.database = database;
    this.calls = calls;
  }

  @Override
  public void repeats(RepeatsRequest request, StreamObserver<RepeatsResponse> client) {
    this.<Repeat, RepeatsResponse>run(
        request.getIndex(),
        request.getOptions(),
        client,
        (analyzer, findings) ->
            analyzer.repeats(
                new Repeat.Options(
                    kind(request.getKind()),
                    size(request.getMinLength(), USUAL_LENGTH),
                    Math.max(1, Requests.amount(request.getMinCount()))),
                findings),
        (status, results, messages) ->
            RepeatsResponse.newBuilder()
                .setStatus(status)
                .addAllResults(results.map(messages::repeat).toList())
                .build());
  }

  private static Repeat.Kind kind(RepeatKind kind) {
    return switch (kind) {
      case REPEAT_KIND_MAXIMAL, REPEAT_KIND_UNSPECIFIED -> Repeat.Kind.MAXIMAL;
      case REPEAT_KIND_SUPERMAXIMAL -> Repeat.Kind.SUPERMAXIMAL;
      case REPEAT_KIND_PAIRS -> Repeat.Kind.PAIRS;
      case UNRECOGNIZED -> throw Requests.unknown("kind of repeat");
    };
  }

  @Override
  public void sharedMatches(
      SharedMatchesRequest request, StreamObserver<SharedMatchesResponse> client) {
    SharedMatch.Options options =
        new SharedMatch.Options(
            request.getBy(),
            request.getUnique(),
            size(request.getMinLength(), USUAL_LENGTH),
            size(request.getMaxPerGroup(), USUAL_PER_GROUP));
    this.<SharedMatch, SharedMatchesResponse>run(
        request.getIndex(),
        request.getOptions(),
        client,
        (analyzer, findings) -> analyzer.sharedMatches(options, findings),
        (status, results, messages) ->
            SharedMatchesResponse.newBuilder()
                .setStatus(status)
                .addAllResults(results.map(messages::shared).toList())
                .build());
  }

  @Override
  public void duplicates(DuplicatesRequest request, StreamObserver<DuplicatesResponse> client) {
    Duplicate.Options options =
        new Duplicate.Options(size(request.getMinLength(), USUAL_WINDOW), request.getKeepFirst());
    this.<Duplicate, DuplicatesResponse>run(
        request.getIndex(),
        request.getOptions(),
        client,
        (analyzer, findings) -> analyzer.duplicates(options, findings),
        (status, results, messages) ->
            DuplicatesResponse.newBuilder()
                .setStatus(status)
                .addAllResults(results.map(messages::duplicate).toList())
                .build());
  }

  @Override
  public void uniqueSubstrings(
      UniqueSubstringsRequest request, StreamObserver<UniqueSubstringsResponse> client) {
    UniqueSubstring.Options options =
        new UniqueSubstring.Options(request.getPerPosition(), request.getBy());
    this.<UniqueSubstring, UniqueSubstringsResponse>run(
        request.getIndex(),
        request.getOptions(),
        client,
        (analyzer, findings) -> analyzer.uniqueSubstrings(options, findings),
        (status, results, messages) ->
            UniqueSubstringsResponse.newBuilder()
                .setStatus(status)
                .addAllResults(results.map(messages::unique).toList())
                .build());
  }

  @Override
  public void factorize(FactorizeRequest request, StreamObserver<FactorizeResponse> client) {
    this.<Factor, FactorizeResponse>run(
        request.getIndex(),
        request.getOptions(),
        client,
        (analyzer, findings) -> analyzer.factorize(request.getDocument(), findings),
        (status, results, messages) ->
            FactorizeResponse.newBuilder()
                .setStatus(status)
                .addAllResults(results.map(messages::factor).toList())
                .build());
  }

  @Override
  public void mine(MineRequest request, StreamObserver<MineResponse> client) {
    Emerging emerging = request.getEmerging();
    Mined.Options options =
        new Mined.Options(
            request.getBy(),
            amounts(request.getMinMap()),
            amounts(request.getMaxMap()),
            request.hasEmerging()
                ? new Mined.Emerging(
                    emerging.getGroup(), emerging.getSupport(), emerging.getGrowth())
                : null,
            request.hasChiSquare()
                ? OptionalDouble.of(request.getChiSquare())
                : OptionalDouble.empty(),
            size(request.getMinLength(), 1),
            request.getExpand());
    this.<Mined, MineResponse>run(
        request.getIndex(),
        request.getOptions(),
        client,
        (analyzer, findings) -> analyzer.mine(options, findings),
        (status, results, messages) ->
            MineResponse.newBuilder()
                .setStatus(status)
                .addAllResults(results.map(messages::mined).toList())
                .build());
  }

  private static Map<String, Long> amounts(Map<String, Long> unsigned) {
    return unsigned.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, bound -> Requests.amount(bound.getValue())));
  }

  /** Returns the default for a size of 0, and clamps others to {@link Integer#MAX_VALUE}. */
  private static int size(int unsigned, int usual) {
    return unsigned == 0 ? usual : unsigned < 0 ? Integer.MAX_VALUE : unsigned;
  }

  private <R, M> void run(
      String index,
      AnalysisOptions options,
      StreamObserver<M> client,
      BiFunction<Analyzer, Findings<R>, AnalysisSummary> work,
      AnalysisCall.Responses<R, M> responses) {
    calls.stream(
        client,
        call -> {
          try (Searcher searcher = database.searcher(index)) {
            new AnalysisCall<>(call, searcher, responses).run(options, work);
          }
        });
  }
}
