package dev.suffixd.engine.documents;

import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.shard.documents.DocumentName;
import java.util.ArrayList;
import java.util.List;

/** Finds those of some names that a shard holds. */
record LookupStep(List<DocumentName> names) implements Step<List<DocumentSpan>> {
  /** Returns a document for each name; {@link DocumentSpan#NONE} if it is not there. */
  @Override
  public List<DocumentSpan> run(StepContext context) {
    List<DocumentSpan> found = new ArrayList<>();
    for (DocumentName name : names) {
      int document = context.live().find(name);
      found.add(document < 0 ? DocumentSpan.NONE : DocumentSpan.of(context.documents(), document));
    }
    return found;
  }
}
