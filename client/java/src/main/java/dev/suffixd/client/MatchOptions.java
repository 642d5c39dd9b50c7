package dev.suffixd.client;

import dev.suffixd.v1.MatchRequest;
import java.util.function.Consumer;

/** What to look for in queries, and where. Immutable. */
public final class MatchOptions {
  /** All spans of 20 symbols or more, with their counts. */
  public static final MatchOptions DEFAULT =
      new MatchOptions(MatchRequest.Begin.getDefaultInstance(), progress -> {}, query -> {});

  final MatchRequest.Begin message;
  final Consumer<Progress> progress;
  final Consumer<MatchedQuery> queries;

  private MatchOptions(
      MatchRequest.Begin message, Consumer<Progress> progress, Consumer<MatchedQuery> queries) {
    this.message = message;
    this.progress = progress;
    this.queries = queries;
  }

  public MatchOptions withKind(MatchKind kind) {
    return with(message.toBuilder().setKind(WireEnums.toProto(kind)));
  }

  /**
   * Leaves out shorter matches. The default is 20, except that statistics report every position.
   */
  public MatchOptions withMinLength(int symbols) {
    Wire.notNegative(symbols, "the minimum length");
    return with(message.toBuilder().setMinLength(symbols));
  }

  /** Sends each span's first occurrences in document order, up to 1,000. */
  public MatchOptions withOccurrences(int most) {
    Wire.notNegative(most, "the number of occurrences");
    return with(message.toBuilder().setOccurrences(most));
  }

  /** Sends the source and metadata of each occurrence's document. */
  public MatchOptions withMetadata() {
    return with(message.toBuilder().setMetadata(true));
  }

  public MatchOptions withFilter(Filter filter) {
    return with(message.toBuilder().setFilter(filter.message));
  }

  /** Picks the strands of a DNA index. By default both are searched. */
  public MatchOptions withStrand(Strand strand) {
    return with(message.toBuilder().setStrand(WireEnums.toProto(strand)));
  }

  /** Stops after this many matches, over all the queries. */
  public MatchOptions withLimit(long limit) {
    return with(message.toBuilder().setLimit(Wire.notNegative(limit, "the limit")));
  }

  /** Tells a listener, on the reading thread, how many of the symbols sent have been matched. */
  public MatchOptions withProgress(Consumer<Progress> listener) {
    return new MatchOptions(message, listener, queries);
  }

  /**
   * Calls a listener for every query, even one with no match. It is called on the reading thread,
   * after the earlier queries' matches have been read and before this query's.
   */
  public MatchOptions withQueryListener(Consumer<MatchedQuery> listener) {
    return new MatchOptions(message, progress, listener);
  }

  private MatchOptions with(MatchRequest.Begin.Builder changed) {
    return new MatchOptions(changed.build(), progress, queries);
  }
}
