package dev.suffixd.catalog;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.SearchMethod;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.succinct.Internal;
import java.util.function.Supplier;

/**
 * What is fixed when an index is made.
 *
 * @param format how its shards are stored
 * @param replicas how many nodes of a cluster serve each shard; 0 leaves that to the cluster
 */
public record IndexSettings(ShardFormat format, int replicas) {
  private static final int USUAL_REPLICAS = 2;
  private static final int MAX_REPLICAS = 100;

  /** Checks the replicas. */
  public IndexSettings {
    if (replicas < 0 || replicas > MAX_REPLICAS) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "an index cannot have %s replicas; give 1 to %d"
              .formatted(Integer.toUnsignedString(replicas), MAX_REPLICAS));
    }
  }

  /** Returns how many nodes of a cluster serve each shard, if it has so many. */
  public int replicasOrDefault() {
    return replicas == 0 ? USUAL_REPLICAS : replicas;
  }

  /** Returns what the symbols are. */
  public Alphabet alphabet() {
    return format.alphabet();
  }

  /**
   * Rewrites symbols as the index stores them.
   *
   * @param what names the symbols in an error, such as "pattern 2"
   * @param offset the position of the first symbol within {@code what}
   */
  @Internal
  public void normalize(byte[] symbols, Supplier<String> what, long offset) {
    Alphabet alphabet = alphabet();
    if (symbols.length % alphabet.width() != 0) {
      throw new DatabaseException(
          Reason.INVALID_SYMBOL, what.get() + " ends inside a token; give four bytes for each");
    }
    int bad = alphabet.normalize(symbols);
    if (bad >= 0) {
      int symbol = symbols[bad] & 255;
      String shown =
          symbol >= ' ' && symbol < 127
              ? "'" + (char) symbol + "'"
              : "the byte 0x%02x".formatted(symbol);
      throw new DatabaseException(
          Reason.INVALID_SYMBOL,
          "%s has %s at position %d, but a %s index holds only letters and *-.?; remove it, or use a bytes index"
              .formatted(what.get(), shown, offset + bad, alphabet));
    }
  }

  /** Returns the settings as a phrase for messages. */
  @Override
  public String toString() {
    String option =
        switch (format.layout()) {
          case WORDS ->
              format.delimiters().equals(Delimiters.DEFAULT)
                  ? " with the default delimiters"
                  : " with its own delimiters";
          case SPARSE -> " with block size " + format.blockSize();
          case BALANCED, SMALL, FAST -> "";
        };
    StringBuilder extras = new StringBuilder();
    if (format.text() != TextStorage.usual(format.layout())) {
      extras.append(", text ").append(format.text());
    }
    if (format.listing()) {
      extras.append(", document listing");
    }
    if (format.search() != SearchMethod.LAYOUT) {
      extras.append(", search ").append(format.search());
    }
    if (format.treeSampling() != 0) {
      extras.append(", tree sampling ").append(format.treeSampling());
    }
    return "alphabet %s, layout %s%s%s, tree %s and LCP %s"
        .formatted(alphabet(), format.layout(), option, extras, format.tree(), format.lcp());
  }
}
