package dev.suffixd.engine.search;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.LocateOptions;
import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.engine.exact.Needles;
import org.jspecify.annotations.Nullable;

/**
 * What all steps of one stream of occurrences in a shard share.
 *
 * @param population with a sample, the shard's occurrences
 */
public record Locate(Needles needles, Filter filter, LocateOptions options, long population) {
  /** Returns the same for one shard's share of a sample. */
  Locate sampling(@Nullable Sample share, long occurrences) {
    return share == null
        ? this
        : new Locate(needles, filter, options.withSample(share), occurrences);
  }
}
