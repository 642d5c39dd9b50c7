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

/**
 * Gives at most {@code most} documents of a shard, after the first {@code from} of all its
 * documents in the listing's order.
 */
record ListStep(CheckedListing wanted, int from, long most) implements Step<ListStep.Result> {
  /** A page, and the {@code from} of the next document or {@link Place#END}. */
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
    int last = table.count() - 1;
    int next = selection.next(wanted.newestFirst() ? last - from : from);
    for (long bytes = 0;
        next >= 0 && documents.size() < most && bytes < Page.BYTES;
        next = selection.next(wanted.newestFirst() ? next - 1 : next + 1)) {
      Document document = DocumentSpan.of(table, next).describe(table, true);
      bytes += DocumentSpan.bytes(document);
      if (bytes > Page.MAX_BYTES && !documents.isEmpty()) {
        break;
      }
      documents.add(document.withCount(selection.count(next)));
    }
    return new Result(documents, next < 0 ? Place.END : wanted.newestFirst() ? last - next : next);
  }
}
