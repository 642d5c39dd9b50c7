package dev.suffixd.engine;

import dev.suffixd.engine.api.search.ContextOptions;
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
 */
public record LocateOptions(
    Order order,
    boolean lines,
    @Nullable ContextOptions context,
    boolean metadata,
    boolean totals) {
  /** Makes options that ask for no totals. */
  public LocateOptions(
      Order order, boolean lines, @Nullable ContextOptions context, boolean metadata) {
    this(order, lines, context, metadata, false);
  }

  /** Returns the options for bare occurrences. */
  public static LocateOptions in(Order order) {
    return new LocateOptions(order, false, null, false);
  }
}
