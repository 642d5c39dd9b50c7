package dev.suffixd.client;

import dev.suffixd.v1.NextSymbolsRequest;

/** Which of the symbols after a prefix are wanted. Immutable. */
public final class NextSymbolsOptions {
  /** All of them, in all documents, with no back-off. */
  public static final NextSymbolsOptions DEFAULT =
      new NextSymbolsOptions(NextSymbolsRequest.getDefaultInstance());

  final NextSymbolsRequest message;

  private NextSymbolsOptions(NextSymbolsRequest message) {
    this.message = message;
  }

  public NextSymbolsOptions withFilter(Filter filter) {
    return new NextSymbolsOptions(message.toBuilder().setFilter(filter.message).build());
  }

  /**
   * Takes the prefix's longest suffix that is followed by a symbol, and not only by documents'
   * ends.
   */
  public NextSymbolsOptions withBackOff() {
    return new NextSymbolsOptions(message.toBuilder().setBackOff(true).build());
  }

  /** Keeps only the most frequent. */
  public NextSymbolsOptions withLimit(long limit) {
    return new NextSymbolsOptions(
        message.toBuilder().setLimit(Wire.notNegative(limit, "the limit")).build());
  }
}
