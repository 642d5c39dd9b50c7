package dev.suffixd.engine;

import dev.suffixd.engine.api.search.ContextOptions;
import dev.suffixd.engine.api.search.Sample;
import org.jspecify.annotations.Nullable;

/**
 * How to order occurrences, and what to give with each.
 *
 * @param order their order
 * @param lines whether to give lines and columns
 * @param context the text to give around each, or null for none
 * @param metadata whether to give each document's source and metadata
 * @param totals whether to count first also where patterns have options, which can take as long as
 *     finding all occurrences
 * @param sample if there is one, only so many occurrences are given. Index order is then document
 *     order.
 */
public record LocateOptions(
    Order order,
    boolean lines,
    @Nullable ContextOptions context,
    boolean metadata,
    boolean totals,
    @Nullable Sample sample) {
  /** Makes options that ask for no sample. */
  public LocateOptions(
      Order order,
      boolean lines,
      @Nullable ContextOptions context,
      boolean metadata,
      boolean totals) {
    this(order, lines, context, metadata, totals, null);
  }

  /** Makes options that ask for no totals. */
  public LocateOptions(
      Order order, boolean lines, @Nullable ContextOptions context, boolean metadata) {
    this(order, lines, context, metadata, false);
  }

  /** Returns the options for bare occurrences. */
  public static LocateOptions in(Order order) {
    return new LocateOptions(order, false, null, false);
  }

  /** Returns a copy with another sample. */
  public LocateOptions withSample(@Nullable Sample sample) {
    return new LocateOptions(order, lines, context, metadata, totals, sample);
  }
}
