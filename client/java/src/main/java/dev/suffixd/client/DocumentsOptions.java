package dev.suffixd.client;

import dev.suffixd.v1.ListDocumentsRequest;
import dev.suffixd.v1.ListGroupsRequest;
import java.util.List;
import java.util.function.Consumer;

/** Which documents to list. Immutable. */
public final class DocumentsOptions {
  /** Every document. */
  public static final DocumentsOptions DEFAULT =
      new DocumentsOptions(ListDocumentsRequest.getDefaultInstance(), Window.ALL);

  final ListDocumentsRequest message;
  final Window window;

  private DocumentsOptions(ListDocumentsRequest message, Window window) {
    this.message = message;
    this.window = window;
  }

  public DocumentsOptions withFilter(Filter filter) {
    ListDocumentsRequest.Builder changed = message.toBuilder().clearFilter();
    return new DocumentsOptions(
        (filter == Filter.ALL ? changed : changed.setFilter(filter.message)).build(), window);
  }

  /** Keeps the documents that hold all of some patterns. */
  public DocumentsOptions withAllOf(String... patterns) {
    return withAllOf(Query.of(patterns).patterns());
  }

  /**
   * The same for any symbols, or for the patterns of {@link Query#ofNodes}. On DNA those too are
   * looked for on both strands, unless {@link #withStrand} says otherwise.
   */
  public DocumentsOptions withAllOf(List<Symbols> patterns) {
    return with(message.toBuilder().clearAllOf().addAllAllOf(messages(patterns)));
  }

  /** Keeps the documents that hold at least one of some patterns, if any are given. */
  public DocumentsOptions withAnyOf(String... patterns) {
    return withAnyOf(Query.of(patterns).patterns());
  }

  public DocumentsOptions withAnyOf(List<Symbols> patterns) {
    return with(message.toBuilder().clearAnyOf().addAllAnyOf(messages(patterns)));
  }

  /** Keeps the documents that hold none of some patterns. */
  public DocumentsOptions withNoneOf(String... patterns) {
    return withNoneOf(Query.of(patterns).patterns());
  }

  public DocumentsOptions withNoneOf(List<Symbols> patterns) {
    return with(message.toBuilder().clearNoneOf().addAllNoneOf(messages(patterns)));
  }

  /** Sets how all the patterns match. By default they match exactly. */
  public DocumentsOptions withPatternOptions(PatternOptions options) {
    return with(message.toBuilder().setOptions(options.message));
  }

  /** Reports the progress of a long search to a listener, on the thread that reads the results. */
  public DocumentsOptions withProgress(Consumer<Progress> listener) {
    return new DocumentsOptions(message, window.withListener(listener));
  }

  /** Picks the strands of a DNA index. By default both are searched. */
  public DocumentsOptions withStrand(Strand strand) {
    return with(message.toBuilder().setStrand(WireEnums.toProto(strand)));
  }

  /**
   * Asks for each {@link Document#count}, which takes time proportional to the number of
   * occurrences.
   */
  public DocumentsOptions withCounts() {
    return with(message.toBuilder().setCounts(true));
  }

  /** With {@link Order#NEWEST}, lists them backward. The other orders are both document order. */
  public DocumentsOptions withOrder(Order order) {
    return with(message.toBuilder().setOrder(WireEnums.toProto(order)));
  }

  /** Sends only a uniform sample of up to 100,000 documents, which a seed fixes. */
  public DocumentsOptions withSample(int size, long seed) {
    return with(message.toBuilder().setSample(Wire.sample(size, seed)));
  }

  public DocumentsOptions withLimit(long limit) {
    return new DocumentsOptions(message, window.withLimit(limit));
  }

  /**
   * Resumes at the cursor of earlier results. The filter, patterns and strand must be the same as
   * in the earlier call.
   */
  public DocumentsOptions withCursor(Cursor cursor) {
    return new DocumentsOptions(message, window.withCursor(cursor));
  }

  ListGroupsRequest toGroups(String index, String by) {
    if (message.hasSample()
        || message.getOrderValue() != 0
        || window.limit().isPresent()
        || !window.cursor().token.isEmpty()) {
      throw new IllegalArgumentException("groups take no sample, order, limit or cursor");
    }
    return ListGroupsRequest.newBuilder()
        .setIndex(index)
        .setBy(Wire.wellFormed(by))
        .setFilter(message.getFilter())
        .addAllAllOf(message.getAllOfList())
        .addAllAnyOf(message.getAnyOfList())
        .addAllNoneOf(message.getNoneOfList())
        .setStrand(message.getStrand())
        .setOptions(message.getOptions())
        .build();
  }

  private DocumentsOptions with(ListDocumentsRequest.Builder changed) {
    return new DocumentsOptions(changed.build(), window);
  }

  private static List<dev.suffixd.v1.Symbols> messages(List<Symbols> patterns) {
    return patterns.stream().map(Symbols::message).toList();
  }
}
