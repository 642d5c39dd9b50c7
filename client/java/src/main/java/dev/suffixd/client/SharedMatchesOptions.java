package dev.suffixd.client;

import dev.suffixd.v1.SharedMatchesRequest;

/** Which shared matches are wanted. Immutable. */
public final class SharedMatchesOptions {
  /** Each document is a group, and a match has at least 20 symbols. */
  public static final SharedMatchesOptions DEFAULT =
      new SharedMatchesOptions(SharedMatchesRequest.newBuilder());

  final SharedMatchesRequest message;

  private SharedMatchesOptions(SharedMatchesRequest.Builder message) {
    this.message = message.build();
  }

  /** Groups the documents by a dotted path into their metadata, or by {@code _source}. */
  public SharedMatchesOptions by(String key) {
    return new SharedMatchesOptions(message.toBuilder().setBy(key));
  }

  /** Takes only strings that occur exactly once in each group. */
  public SharedMatchesOptions unique() {
    return new SharedMatchesOptions(message.toBuilder().setUnique(true));
  }

  public SharedMatchesOptions withMinLength(int symbols) {
    return new SharedMatchesOptions(
        message.toBuilder().setMinLength(Wire.positive(symbols, "a length")));
  }

  /** Leaves out, and counts, strings with more occurrences in a group. The default is 10. */
  public SharedMatchesOptions withMaxPerGroup(int occurrences) {
    return new SharedMatchesOptions(
        message.toBuilder().setMaxPerGroup(Wire.positive(occurrences, "the most in a group")));
  }
}
