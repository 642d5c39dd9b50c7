package dev.suffixd.client;

import dev.suffixd.v1.Emerging;
import dev.suffixd.v1.MineRequest;

/** Which strings to mine. At least one condition is needed, and all must hold. Immutable. */
public final class MineOptions {
  final MineRequest message;

  private MineOptions(MineRequest.Builder message) {
    this.message = message.build();
  }

  /** Groups the documents by a dotted path into their metadata, or by {@code _source}. */
  public static MineOptions by(String key) {
    return new MineOptions(MineRequest.newBuilder().setBy(key));
  }

  /** Adds the condition that at least so many of a group's documents hold the string. */
  public MineOptions atLeast(String group, long documents) {
    return new MineOptions(
        message.toBuilder().putMin(group, Wire.notNegative(documents, "a bound")));
  }

  /** Adds the condition that at most so many of a group's documents hold the string. */
  public MineOptions atMost(String group, long documents) {
    return new MineOptions(
        message.toBuilder().putMax(group, Wire.notNegative(documents, "a bound")));
  }

  /**
   * Adds the condition that the string sets a group apart from all the others together.
   *
   * @param support the least share of the group's documents that hold it, up to 1
   * @param growth the least ratio of that share to the share among the other documents
   */
  public MineOptions emerging(String group, double support, double growth) {
    return new MineOptions(
        message.toBuilder()
            .setEmerging(
                Emerging.newBuilder().setGroup(group).setSupport(support).setGrowth(growth)));
  }

  /** Adds the condition that the string's χ² over the groups is at least this. */
  public MineOptions chiSquare(double threshold) {
    return new MineOptions(message.toBuilder().setChiSquare(threshold));
  }

  public MineOptions withMinLength(int symbols) {
    return new MineOptions(message.toBuilder().setMinLength(Wire.positive(symbols, "a length")));
  }

  /** Gives each prefix by itself. */
  public MineOptions expanded() {
    return new MineOptions(message.toBuilder().setExpand(true));
  }
}
