package dev.suffixd.client;

import dev.suffixd.v1.ListDocumentsRequest;
import java.util.List;
import java.util.function.Consumer;

/** Which documents to list. Immutable. */
public final class ListOptions {
  /** Every document. */
  public static final ListOptions DEFAULT =
      new ListOptions(ListDocumentsRequest.getDefaultInstance(), Window.ALL);

  final ListDocumentsRequest message;
  final Window window;

  private ListOptions(ListDocumentsRequest message, Window window) {
    this.message = message;
    this.window = window;
  }

  public ListOptions withFilter(Filter filter) {
    ListDocumentsRequest.Builder changed = message.toBuilder().clearFilter();
    return new ListOptions(
        (filter == Filter.ALL ? changed : changed.setFilter(filter.message)).build(), window);
  }

  /** Keeps the documents that hold all of some patterns. */
  public ListOptions withAllOf(String... patterns) {
    return withAllOf(Query.of(patterns).patterns());
  }

  /**
   * The same for any symbols, or for the patterns of {@link Query#ofNodes}. On DNA those too are
   * looked for on both strands, unless {@link #withStrand} says otherwise.
   */
  public ListOptions withAllOf(List<Symbols> patterns) {
    return with(message.toBuilder().clearAllOf().addAllAllOf(messages(patterns)));
  }

  /** Keeps the documents that hold at least one of some patterns, if any are given. */
  public ListOptions withAnyOf(String... patterns) {
    return withAnyOf(Query.of(patterns).patterns());
  }

  public ListOptions withAnyOf(List<Symbols> patterns) {
    return with(message.toBuilder().clearAnyOf().addAllAnyOf(messages(patterns)));
  }

  /** Keeps the documents that hold none of some patterns. */
  public ListOptions withNoneOf(String... patterns) {
    return withNoneOf(Query.of(patterns).patterns());
  }

  public ListOptions withNoneOf(List<Symbols> patterns) {
    return with(message.toBuilder().clearNoneOf().addAllNoneOf(messages(patterns)));
  }

  /** Says how all the patterns match, which is exactly unless this is called. */
  public ListOptions withPatternOptions(PatternOptions options) {
    return with(message.toBuilder().setOptions(options.message));
  }

  /** Tells a listener how far a long search is, on the thread that reads the results. */
  public ListOptions withProgress(Consumer<Progress> listener) {
    return new ListOptions(message, window.withListener(listener));
  }

  /** Picks the strands of a DNA index, which are both unless this is called. */
  public ListOptions withStrand(Strand strand) {
    return with(
        message.toBuilder().setStrand(dev.suffixd.v1.Strand.valueOf("STRAND_" + strand.name())));
  }

  /** Asks for each {@link Document#count}, which takes time by occurrences. */
  public ListOptions withCounts() {
    return with(message.toBuilder().setCounts(true));
  }

  public ListOptions withLimit(long limit) {
    return new ListOptions(message, window.withLimit(limit));
  }

  /**
   * Resumes where earlier results stood. The filter, patterns and strand must be the same as then.
   */
  public ListOptions withCursor(Cursor cursor) {
    return new ListOptions(message, window.withCursor(cursor));
  }

  private ListOptions with(ListDocumentsRequest.Builder changed) {
    return new ListOptions(changed.build(), window);
  }

  private static List<dev.suffixd.v1.Symbols> messages(List<Symbols> patterns) {
    return patterns.stream().map(Symbols::message).toList();
  }
}
