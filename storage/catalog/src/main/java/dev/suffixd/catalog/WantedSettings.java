package dev.suffixd.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import org.jspecify.annotations.Nullable;

/** The settings that a caller asks for. Null means any, and for a new index the default. */
public record WantedSettings(@Nullable Alphabet alphabet, @Nullable Layout layout) {
  /** Asks for nothing. */
  public static final WantedSettings ANY = new WantedSettings(null, null);

  /** Returns these settings, with the gaps filled from {@code others}. */
  public IndexSettings orElse(IndexSettings others) {
    return new IndexSettings(
        requireNonNullElse(alphabet, others.alphabet()),
        requireNonNullElse(layout, others.layout()));
  }
}
