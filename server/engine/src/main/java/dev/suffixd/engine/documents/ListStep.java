package dev.suffixd.engine.documents;

import dev.suffixd.engine.Document;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.shard.documents.DocumentTable;
import java.util.ArrayList;
import java.util.List;

/** Gives at most {@code most} documents of a shard, from the ordinal {@code from} on. */
record ListStep(CheckedListing wanted, int from, long most) implements Step<ListStep.Result> {
  /** A page, and the ordinal of the next document or {@link Place#END}. */
  record Result(List<Document> documents, long next) {}

  @Override
  public Result run(StepContext context) {
    Selection selection =
        context
            .cache()
            .get(
                List.of(context.live().entry(), wanted),
                Selection.class,
                () -> new Selection(context, wanted));
    DocumentTable table = context.documents();
    List<Document> documents = new ArrayList<>();
    int next = selection.next(from);
    for (long bytes = 0;
        next >= 0 && documents.size() < most && bytes < Page.BYTES;
        next = selection.next(next + 1)) {
      Document document = DocumentSpan.of(table, next).describe(table, true);
      bytes += DocumentSpan.bytes(document);
      if (bytes > Page.MAX_BYTES && !documents.isEmpty()) {
        break;
      }
      documents.add(document.withCount(selection.count(next)));
    }
    return new Result(documents, next < 0 ? Place.END : next);
  }
}
