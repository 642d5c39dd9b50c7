package dev.suffixd.catalog;

import dev.suffixd.succinct.Internal;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * New values for the {@link Retention} that is stored for an index, or for a whole data folder.
 *
 * @param writes as in {@link Retention}; null leaves it as it is
 * @param time as in {@link Retention}; null leaves it as it is
 * @param reset whether to first forget the stored values, so that the default ones hold again
 */
public record RetentionChange(@Nullable Long writes, @Nullable Duration time, boolean reset) {
  /** Changes nothing. */
  public static final RetentionChange NONE = new RetentionChange(null, null, false);

  /** Checks the amounts. */
  public RetentionChange {
    Retention.check(
        Objects.requireNonNullElse(writes, 0L), Objects.requireNonNullElse(time, Duration.ZERO));
  }

  /** Returns the change that sets both values. */
  public static RetentionChange to(Retention retention) {
    return new RetentionChange(retention.writes(), retention.time(), false);
  }

  /** Returns the values that are set after this change and a later one. */
  @Internal
  public RetentionChange then(RetentionChange later) {
    RetentionChange kept = later.reset ? NONE : this;
    return new RetentionChange(
        later.writes != null ? later.writes : kept.writes,
        later.time != null ? later.time : kept.time,
        false);
  }

  /** Returns these values, and those of {@code defaults} where none is set. */
  public Retention orElse(Retention defaults) {
    return new Retention(
        Objects.requireNonNullElse(writes, defaults.writes()),
        Objects.requireNonNullElse(time, defaults.time()));
  }
}
