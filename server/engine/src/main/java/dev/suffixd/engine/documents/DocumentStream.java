package dev.suffixd.engine.documents;

import dev.suffixd.engine.Document;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Pages;
import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.cursor.StreamPosition;
import dev.suffixd.engine.sample.Shares;
import dev.suffixd.engine.step.ReversedSteps;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins the shards' documents. */
public final class DocumentStream implements Pages<List<Document>> {
  private final CheckedListing wanted;
  private final StreamPosition stream;
  private final StepRunner steps;

  /** With a sample, the share of each of the stream's shards. */
  private final List<@Nullable Sample> shares;

  /** Counts the documents that a sample is drawn from. */
  record SizeStep(CheckedListing wanted) implements Step<Integer> {
    @Override
    public Integer run(StepContext context) {
      return Selection.population(context, wanted).size();
    }
  }

  /** Starts at the stream's current position. */
  public DocumentStream(CheckedListing wanted, StreamPosition stream, StepRunner steps) {
    this.wanted = wanted;
    this.stream = stream;
    this.steps = wanted.newestFirst() ? new ReversedSteps(steps) : steps;
    this.shares = wanted.newestFirst() ? shares(wanted, steps).reversed() : shares(wanted, steps);
  }

  private static List<@Nullable Sample> shares(CheckedListing wanted, StepRunner steps) {
    if (wanted.sample() == null) {
      return List.of();
    }
    long[] sizes = new long[steps.shards()];
    steps.runAll(new SizeStep(wanted.population()), (size, shard) -> sizes[shard] = size);
    return Shares.of(wanted.sample(), sizes);
  }

  @Override
  public Page<List<Document>> next() {
    List<Document> documents = take(stream.wanted());
    // Skips ahead to the next document, to learn whether there is one.
    take(0);
    return stream.page(documents, stream.place().shard() < steps.shards());
  }

  private List<Document> take(long most) {
    while (stream.place().shard() < steps.shards()) {
      Place place = stream.place();
      Sample share = shares.isEmpty() ? null : shares.get(place.shard());
      ListStep.Result result =
          share == null && !shares.isEmpty()
              ? new ListStep.Result(List.of(), Place.END)
              : steps.run(
                  place.shard(), new ListStep(wanted.withSample(share), (int) place.key(), most));
      stream.advance(result.documents().size(), result.next());
      if (!result.documents().isEmpty() || result.next() != Place.END) {
        return result.documents();
      }
    }
    return List.of();
  }

  @Override
  public void close() {
    steps.close();
  }
}
