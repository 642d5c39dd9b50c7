package dev.suffixd.engine.documents;

import dev.suffixd.engine.Document;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Pages;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.cursor.StreamPosition;
import dev.suffixd.engine.step.StepRunner;
import java.util.List;

/** Joins the shards' documents. */
public final class DocumentStream implements Pages<List<Document>> {
  private final CheckedListing wanted;
  private final StreamPosition stream;
  private final StepRunner steps;

  /** Starts at the stream's current position. */
  public DocumentStream(CheckedListing wanted, StreamPosition stream, StepRunner steps) {
    this.wanted = wanted;
    this.stream = stream;
    this.steps = steps;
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
      ListStep.Result result =
          steps.run(place.shard(), new ListStep(wanted, (int) place.key(), most));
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
