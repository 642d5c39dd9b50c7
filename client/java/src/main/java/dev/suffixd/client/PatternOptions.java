package dev.suffixd.client;

/** How patterns match. Immutable. The server says which options cannot go together. */
public final class PatternOptions {
  /** Patterns match as they are. */
  public static final PatternOptions EXACT =
      new PatternOptions(dev.suffixd.v1.PatternOptions.newBuilder());

  final dev.suffixd.v1.PatternOptions message;

  private PatternOptions(dev.suffixd.v1.PatternOptions.Builder message) {
    this.message = message.build();
  }

  /**
   * Ignores case, by Unicode simple folding. An occurrence may then be longer or shorter than its
   * pattern.
   */
  public PatternOptions withIgnoreCase() {
    return new PatternOptions(message.toBuilder().setIgnoreCase(true));
  }

  /** Keeps the occurrences with no letter, mark, digit or underscore next to them. */
  public PatternOptions withWholeWord() {
    return new PatternOptions(message.toBuilder().setWholeWord(true));
  }

  /**
   * Reads patterns as regular expressions in RE2's syntax. Matches do not overlap, and lie within
   * one line unless {@link #withMultiline} is set too.
   */
  public PatternOptions withRegex() {
    return new PatternOptions(message.toBuilder().setRegex(true));
  }

  /** Lets the matches of a regular expression span lines. */
  public PatternOptions withMultiline() {
    return new PatternOptions(message.toBuilder().setMultiline(true));
  }

  /** Lets up to 3 symbols differ. */
  public PatternOptions withMismatches(int most) {
    Wire.notNegative(most, "the mismatches");
    return new PatternOptions(message.toBuilder().setMismatches(most));
  }

  /** Lets a code such as R or N in a pattern of DNA stand for each of its bases. */
  public PatternOptions withIupac() {
    return new PatternOptions(message.toBuilder().setIupac(true));
  }
}
