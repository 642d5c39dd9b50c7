package dev.suffixd.engine.documents;

import dev.suffixd.engine.Document;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.shard.DocumentSet;
import dev.suffixd.shard.DocumentTable;
import java.util.ArrayList;
import java.util.List;

/** Gives at most {@code most} documents of a shard, from the ordinal {@code from} on. */
record ListStep(Filter filter, int from, long most) implements Step<ListStep.Result> {
  /** A page, and the ordinal of the next document or {@link Place#END}. */
  record Result(List<Document> documents, long next) {}

  @Override
  public Result run(StepContext context) {
    DocumentSet scope = context.scope(filter).documents();
    DocumentTable table = context.documents();
    List<Document> documents = new ArrayList<>();
    int next = scope.next(from);
    for (long bytes = 0;
        next >= 0 && documents.size() < most && bytes < Page.BYTES;
        next = scope.next(next + 1)) {
      documents.add(DocumentSpan.of(table, next).describe(table, true));
      bytes += DocumentSpan.bytes(documents.getLast());
    }
    return new Result(documents, next < 0 ? Place.END : next);
  }
}
