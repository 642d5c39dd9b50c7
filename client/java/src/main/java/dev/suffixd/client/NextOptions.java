package dev.suffixd.client;

import dev.suffixd.v1.NextSymbolsRequest;

/** Which of the symbols after a prefix are wanted. Immutable. */
public final class NextOptions {
  /** All of them, in all documents, with no back-off. */
  public static final NextOptions DEFAULT =
      new NextOptions(NextSymbolsRequest.getDefaultInstance());

  final NextSymbolsRequest message;

  private NextOptions(NextSymbolsRequest message) {
    this.message = message;
  }

  public NextOptions withFilter(Filter filter) {
    return new NextOptions(message.toBuilder().setFilter(filter.message).build());
  }

  /**
   * Takes the prefix's longest suffix that is followed by a symbol, and not only by documents'
   * ends.
   */
  public NextOptions withBackOff() {
    return new NextOptions(message.toBuilder().setBackOff(true).build());
  }

  /** Keeps only the most frequent. */
  public NextOptions withLimit(long limit) {
    return new NextOptions(
        message.toBuilder().setLimit(Wire.notNegative(limit, "the limit")).build());
  }
}
