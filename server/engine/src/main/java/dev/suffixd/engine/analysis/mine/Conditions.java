package dev.suffixd.engine.analysis.mine;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.analysis.Groups;
import dev.suffixd.engine.api.analysis.Mined;
import dev.suffixd.engine.text.Refusals;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a string's frequencies must meet (Fischer, problems 6.1 to 6.3). Exact ties pass. */
final class Conditions {
  private static final double ROUNDING = Math.ulp(1.0);

  private final Groups groups;
  private final long[] min;
  private final long[] max;
  private final long groupsWithMin;
  private final Mined.@Nullable Emerging emerging;
  private final int emergingGroup;
  private final OptionalDouble chiSquare;
  private final long documents;

  /** Takes options that passed {@link #check}, and refuses groups that do not exist. */
  Conditions(Mined.Options options, Groups groups) {
    this.groups = groups;
    this.min = byGroup(options.min(), 0, groups);
    this.max = byGroup(options.max(), Long.MAX_VALUE, groups);
    this.groupsWithMin = Arrays.stream(min).filter(least -> least > 0).count();
    this.emerging = options.emerging();
    this.emergingGroup = emerging == null ? Groups.NONE : groups.named(emerging.group());
    this.chiSquare = options.chiSquare();
    this.documents = IntStream.range(0, groups.count()).mapToLong(groups::size).sum();
    if (emerging != null || chiSquare.isPresent()) {
      groups.checkSeveral();
    }
  }

  private static long[] byGroup(Map<String, Long> bounds, long otherwise, Groups groups) {
    long[] all = new long[groups.count()];
    Arrays.fill(all, otherwise);
    new TreeMap<>(bounds).forEach((name, bound) -> all[groups.named(name)] = bound);
    return all;
  }

  /** Refuses options that make no sense for any documents. */
  static void check(Mined.Options options) {
    Mined.Emerging emerging = options.emerging();
    require(
        !options.by().isEmpty(),
        "mining has no key for its groups; give a metadata key, or _source");
    require(
        !options.min().isEmpty()
            || !options.max().isEmpty()
            || emerging != null
            || options.chiSquare().isPresent(),
        "mining has no condition; give a minimum or a maximum for a group, an emerging group, or a"
            + " chi-square threshold");
    Refusals.checkPositive(options.minLength(), "the minimum length");
    new TreeMap<>(options.max()).forEach((group, most) -> checkBound("maximum", group, most));
    new TreeMap<>(options.min())
        .forEach((group, least) -> {
          checkBound("minimum", group, least);
          long most = options.max().getOrDefault(group, Long.MAX_VALUE);
          require(
              least <= most,
              "the minimum for "
                  + DatabaseException.quote(group)
                  + " is "
                  + least
                  + ", above its maximum of "
                  + most
                  + "; lower the one or raise the other");
        });
    if (emerging != null) {
      require(
          emerging.support() >= 0 && emerging.support() <= 1,
          "the support is " + emerging.support() + "; use a share from 0 to 1");
      require(
          emerging.growth() >= 0, "the growth rate is " + emerging.growth() + "; use 0 or more");
    }
    double threshold = options.chiSquare().orElse(0);
    require(
        threshold >= 0 && Double.isFinite(threshold),
        "the chi-square threshold is " + threshold + "; use a finite number, 0 or more");
  }

  private static void checkBound(String what, String group, long bound) {
    require(
        bound >= 0,
        "the "
            + what
            + " for "
            + DatabaseException.quote(group)
            + " is "
            + bound
            + "; use 0 or more");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new DatabaseException(Reason.INVALID_REQUEST, otherwise);
    }
  }

  /** Tells whether all hold for a string that occurs, in time linear in the groups that have it. */
  boolean holdFor(Frequencies frequencies) {
    long reachedMin = 0;
    long total = 0;
    long inEmerging = 0;
    for (int i = 0; i < frequencies.size(); i++) {
      int group = frequencies.group(i);
      int count = frequencies.documents(i);
      if (count < min[group] || count > max[group]) {
        return false;
      }
      reachedMin += min[group] > 0 ? 1 : 0;
      inEmerging += group == emergingGroup ? count : 0;
      total += count;
    }
    return reachedMin == groupsWithMin
        && (emerging == null || emerges(emerging, inEmerging, total - inEmerging))
        && (chiSquare.isEmpty() || isSignificant(frequencies, (double) total));
  }

  /** Each ratio is one division of whole numbers, so a tie rounds just as its threshold did. */
  private boolean emerges(Mined.Emerging wanted, long inside, long outside) {
    long size = groups.size(emergingGroup);
    return (double) inside / (double) size >= wanted.support()
        && (outside == 0
            || (double) (inside * (documents - size)) / (double) (outside * size)
                >= wanted.growth());
  }

  /**
   * With f of n documents in all and fⱼ of nⱼ in group j, χ² + f = n/f · Σ fⱼ²/nⱼ. That form needs
   * no term for a group without the string and subtracts nothing, so its rounding error is at most
   * a last digit for each step. The comparison tolerates that error.
   */
  private boolean isSignificant(Frequencies frequencies, double total) {
    double sum = 0;
    for (int i = 0; i < frequencies.size(); i++) {
      double count = frequencies.documents(i);
      sum += count * count / (double) groups.size(frequencies.group(i));
    }
    double forgiven = 1 + ROUNDING * (frequencies.size() + 4);
    return (double) documents / total * sum * forgiven >= chiSquare.getAsDouble() + total;
  }
}
