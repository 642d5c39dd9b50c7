package dev.suffixd.engine.text;

import dev.suffixd.engine.Document;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.documents.DocumentTable;

/** Finds the document at a position of a shard, on request with its source and metadata. */
public record DocumentAtStep(int position, boolean metadata)
    implements Step<DocumentAtStep.Result> {
  /** A document, and where its shard has it. */
  public record Result(DocumentSpan span, Document document) {}

  @Override
  public Result run(StepContext context) {
    DocumentTable table = context.documents();
    DocumentSpan span = DocumentSpan.of(table, table.at(position));
    return new Result(span, span.describe(table, metadata));
  }
}
