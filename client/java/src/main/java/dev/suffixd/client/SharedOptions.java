package dev.suffixd.client;

import dev.suffixd.v1.SharedMatchesRequest;

/** Which shared matches are wanted. Immutable. */
public final class SharedOptions {
  /** Each document is a group, and a match has at least 20 symbols. */
  public static final SharedOptions DEFAULT = new SharedOptions(SharedMatchesRequest.newBuilder());

  final SharedMatchesRequest message;

  private SharedOptions(SharedMatchesRequest.Builder message) {
    this.message = message.build();
  }

  /** Groups the documents by a dotted path into their metadata, or by {@code _source}. */
  public SharedOptions by(String key) {
    return new SharedOptions(message.toBuilder().setBy(key));
  }

  /** Takes only strings that occur exactly once in each group. */
  public SharedOptions unique() {
    return new SharedOptions(message.toBuilder().setUnique(true));
  }

  public SharedOptions withMinLength(int symbols) {
    return new SharedOptions(message.toBuilder().setMinLength(Wire.positive(symbols, "a length")));
  }

  /** Leaves out, and counts, strings with more occurrences in a group. The default is 10. */
  public SharedOptions withMaxPerGroup(int occurrences) {
    return new SharedOptions(
        message.toBuilder().setMaxPerGroup(Wire.positive(occurrences, "the most in a group")));
  }
}
