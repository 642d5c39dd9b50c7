package dev.suffixd.engine.documents;

import dev.suffixd.engine.Document;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Pages;
import dev.suffixd.engine.cursor.Course;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.step.StepRunner;
import java.util.List;

/** Joins the shards' documents. */
public final class DocumentStream implements Pages<List<Document>> {
  private final Wanted wanted;
  private final Course course;
  private final StepRunner steps;

  /** Starts where the course stands. */
  public DocumentStream(Wanted wanted, Course course, StepRunner steps) {
    this.wanted = wanted;
    this.course = course;
    this.steps = steps;
  }

  @Override
  public Page<List<Document>> next() {
    List<Document> documents = take(course.wanted());
    // Moves on to the next document, which tells whether there is one.
    take(0);
    return course.page(documents, course.place().shard() < steps.shards());
  }

  private List<Document> take(long most) {
    while (course.place().shard() < steps.shards()) {
      Place place = course.place();
      ListStep.Result result =
          steps.run(place.shard(), new ListStep(wanted, (int) place.key(), most));
      course.advance(result.documents().size(), result.next());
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
