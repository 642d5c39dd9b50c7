package dev.suffixd.engine.documents;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.api.search.Listing;
import dev.suffixd.engine.api.search.Presence;
import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.engine.cursor.RequestHash;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.scope.DocumentFilter;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.Monitor;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A checked {@link Listing}, which all steps of its stream share.
 *
 * @param needles null if there are no patterns
 */
public record CheckedListing(
    Filter filter,
    @Nullable Needles needles,
    List<Presence> presences,
    boolean counts,
    boolean newestFirst,
    @Nullable Sample sample) {
  /** Checks a listing. */
  public static CheckedListing of(
      Listing listing, Snapshot snapshot, StepRunner steps, Monitor monitor) {
    Query query = listing.query();
    DocumentFilter.check(query.filter());
    if (listing.counts() && listing.presences().stream().allMatch(Presence.NONE::equals)) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "there is nothing to count; give a pattern that the documents hold, or leave out the"
              + " counts");
    }
    return new CheckedListing(
        query.filter(),
        query.patterns().isEmpty() ? null : Needles.of(query, snapshot, steps, monitor),
        listing.presences(),
        listing.counts(),
        listing.newestFirst(),
        listing.sample());
  }

  CheckedListing withSample(@Nullable Sample share) {
    return new CheckedListing(filter, needles, presences, counts, newestFirst, share);
  }

  /** Returns the listing that a sample is drawn from. */
  CheckedListing population() {
    return new CheckedListing(filter, needles, presences, false, false, null);
  }

  /** Returns the hash that a cursor must match. */
  public RequestHash hash() {
    return switch (this) {
      case CheckedListing(var documents, var patterns, var wanted, _, var backward, var drawn) -> {
        RequestHash hash =
            new RequestHash(backward ? "newest documents" : "documents").add(documents).add(drawn);
        wanted.forEach(hash::add);
        yield patterns == null ? hash : patterns.addTo(hash);
      }
    };
  }

  int[] patterns(Presence presence) {
    return IntStream.range(0, presences.size())
        .filter(pattern -> presences.get(pattern) == presence)
        .toArray();
  }
}
