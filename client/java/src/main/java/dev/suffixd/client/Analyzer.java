package dev.suffixd.client;

import dev.suffixd.v1.AnalysisGrpc;
import dev.suffixd.v1.AnalysisOptions;
import dev.suffixd.v1.AnalysisStatus;
import dev.suffixd.v1.DuplicatesRequest;
import dev.suffixd.v1.DuplicatesResponse;
import dev.suffixd.v1.FactorizeRequest;
import dev.suffixd.v1.FactorizeResponse;
import dev.suffixd.v1.MineResponse;
import dev.suffixd.v1.RepeatsRequest;
import dev.suffixd.v1.RepeatsResponse;
import dev.suffixd.v1.SharedMatchesResponse;
import dev.suffixd.v1.UniqueSubstringsRequest;
import dev.suffixd.v1.UniqueSubstringsResponse;
import io.grpc.MethodDescriptor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The analyses of one index. Immutable. Each waits for its first results, which on a large index
 * takes as long as building it; interrupting the thread cancels it.
 *
 * <pre>{@code
 * try (Findings<Duplicate> copies = client.analyzer("web").duplicates(100, true)) {
 *   copies.forEach(System.out::println);
 * }
 * }</pre>
 */
public final class Analyzer {
  private final Connection connection;
  private final String index;
  private final AnalysisOptions options;
  private final Consumer<Progress> progress;

  Analyzer(
      Connection connection, String index, AnalysisOptions options, Consumer<Progress> progress) {
    this.connection = connection;
    this.index = index;
    this.options = options;
    this.progress = progress;
  }

  public Analyzer withFilter(Filter filter) {
    return with(options.toBuilder().setFilter(filter.message));
  }

  /** Picks the strands of a DNA index. By default both are searched. */
  public Analyzer withStrand(Strand strand) {
    return with(options.toBuilder().setStrand(WireEnums.toProto(strand)));
  }

  public Analyzer withLimit(long results) {
    return with(options.toBuilder().setLimit(Wire.notNegative(results, "a limit")));
  }

  /** Sets the most symbols of each result's string. The default is 1,000. */
  public Analyzer withClip(int symbols) {
    return with(options.toBuilder().setClip((int) Wire.notNegative(symbols, "a clip")));
  }

  /** Reports each analysis's progress to a listener, on the thread that reads the results. */
  public Analyzer withProgress(Consumer<Progress> listener) {
    return new Analyzer(connection, index, options, listener);
  }

  private Analyzer with(AnalysisOptions.Builder changed) {
    return new Analyzer(connection, index, changed.build(), progress);
  }

  /** Streams repeats of at least a length, whose string has at least so many occurrences. */
  public Findings<Repeat> repeats(RepeatKind kind, int minLength, long minCount) {
    RepeatsRequest request =
        RepeatsRequest.newBuilder()
            .setIndex(index)
            .setOptions(options)
            .setKind(WireEnums.toProto(kind))
            .setMinLength(Wire.positive(minLength, "a length"))
            .setMinCount(Wire.notNegative(minCount, "a count"))
            .build();
    return start(
        AnalysisGrpc.getRepeatsMethod(),
        request,
        RepeatsResponse::getStatus,
        (response, groups) ->
            response.getResultsList().stream()
                .map(found ->
                    new Repeat(
                        Symbols.of(found.getString()),
                        found.getLength(),
                        found.getCount(),
                        Site.of(found.getOccurrencesList()))));
  }

  /** Streams the matches that all groups share. */
  public Findings<SharedMatch> sharedMatches(SharedMatchesOptions wanted) {
    List<Site> sites = new ArrayList<>();
    return start(
        AnalysisGrpc.getSharedMatchesMethod(),
        wanted.message.toBuilder().setIndex(index).setOptions(options).build(),
        SharedMatchesResponse::getStatus,
        (response, groups) -> joined(response, sites).stream());
  }

  /**
   * Returns the matches that a response completes. The occurrences of an incomplete match are kept
   * in {@code sites}.
   */
  private static List<SharedMatch> joined(SharedMatchesResponse response, List<Site> sites) {
    List<SharedMatch> matches = new ArrayList<>();
    for (dev.suffixd.v1.SharedMatch part : response.getResultsList()) {
      sites.addAll(Site.of(part.getOccurrencesList()));
      if (!part.getMore()) {
        matches.add(
            new SharedMatch(Symbols.of(part.getString()), part.getLength(), List.copyOf(sites)));
        sites.clear();
      }
    }
    return matches;
  }

  /**
   * Streams the ranges that repeated windows of a length cover, in document order.
   *
   * @param keepFirst whether a window counts only if it also occurs wholly earlier
   */
  public Findings<Duplicate> duplicates(int length, boolean keepFirst) {
    DuplicatesRequest request =
        DuplicatesRequest.newBuilder()
            .setIndex(index)
            .setOptions(options)
            .setMinLength(Wire.positive(length, "a length"))
            .setKeepFirst(keepFirst)
            .build();
    return start(
        AnalysisGrpc.getDuplicatesMethod(),
        request,
        DuplicatesResponse::getStatus,
        (response, groups) ->
            response.getResultsList().stream()
                .map(
                    found -> new Duplicate(found.getDocument(), found.getStart(), found.getEnd())));
  }

  /** Streams the shortest strings that occur exactly once. */
  public Findings<UniqueSubstring> uniqueSubstrings() {
    return uniqueSubstrings(false, "");
  }

  /**
   * Streams shortest unique strings.
   *
   * @param perPosition whether to give the shortest from each position that has one
   * @param by if not empty, the key of groups: a string is then unique if it occurs in no other
   *     group
   */
  public Findings<UniqueSubstring> uniqueSubstrings(boolean perPosition, String by) {
    UniqueSubstringsRequest request =
        UniqueSubstringsRequest.newBuilder()
            .setIndex(index)
            .setOptions(options)
            .setPerPosition(perPosition)
            .setBy(by)
            .build();
    return start(
        AnalysisGrpc.getUniqueSubstringsMethod(),
        request,
        UniqueSubstringsResponse::getStatus,
        (response, groups) ->
            response.getResultsList().stream()
                .map(found ->
                    new UniqueSubstring(
                        Symbols.of(found.getString()),
                        found.getLength(),
                        Site.of(found.getOccurrence()),
                        found.hasGroup()
                            ? Optional.of(groups.get(found.getGroup()))
                            : Optional.empty())));
  }

  /** Streams a document's greedy Lempel-Ziv parse. */
  public Findings<Factor> factorize(String document) {
    return start(
        AnalysisGrpc.getFactorizeMethod(),
        FactorizeRequest.newBuilder()
            .setIndex(index)
            .setOptions(options)
            .setDocument(document)
            .build(),
        FactorizeResponse::getStatus,
        (response, groups) ->
            response.getResultsList().stream()
                .map(found ->
                    new Factor(
                        found.getStart(),
                        found.getLength(),
                        found.hasSource()
                            ? OptionalLong.of(found.getSource())
                            : OptionalLong.empty())));
  }

  /** Streams strings that are selected by how many documents of each group hold them. */
  public Findings<Mined> mine(MineOptions wanted) {
    return start(
        AnalysisGrpc.getMineMethod(),
        wanted.message.toBuilder().setIndex(index).setOptions(options).build(),
        MineResponse::getStatus,
        (response, groups) ->
            response.getResultsList().stream().map(found -> mined(found, groups)));
  }

  private static Mined mined(dev.suffixd.v1.Mined found, List<String> groups) {
    Map<String, Long> frequencies = new LinkedHashMap<>();
    groups.forEach(group -> frequencies.put(group, found.getFrequencies(frequencies.size())));
    return new Mined(
        Symbols.of(found.getString()),
        found.getLength(),
        found.getMinLength(),
        Site.of(found.getOccurrence()),
        Collections.unmodifiableMap(frequencies));
  }

  private <Q, R, T> Findings<T> start(
      MethodDescriptor<Q, R> method,
      Q request,
      Function<R, AnalysisStatus> status,
      BiFunction<R, List<String>, Stream<T>> results) {
    Call<Q, R> call = connection.open(method, connection.begin());
    call.sendLast(request);
    return new Findings<>(new AnalysisPages<>(call, status, results, progress));
  }
}
