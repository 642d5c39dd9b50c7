package dev.suffixd.engine.analysis;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.documents.Metadata;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives a page of the groups of a shard's documents in scope, from an ordinal on.
 *
 * @param by the key in the metadata; empty for the documents' names
 * @param suggests whether to gather other keys, for an error
 */
record GroupStep(String by, Filter filter, int from, boolean suggests)
    implements Step<GroupStep.Result> {
  private static final int LONGEST_KEY = 200;
  private static final int BYTES_AROUND_NAME = 16;

  /**
   * A page. A name is null if its document lacks the key. {@code next} is the next ordinal, or -1.
   */
  record Result(List<@Nullable String> names, Set<String> otherKeys, int next) {}

  @Override
  public Result run(StepContext context) {
    DocumentSet scope = context.scope(filter).documents();
    DocumentTable table = context.documents();
    List<@Nullable String> names = new ArrayList<>();
    Set<String> otherKeys = new HashSet<>();
    BatchedMonitor progress = new BatchedMonitor(context.monitor());
    int document = scope.next(from);
    for (long bytes = 0; document >= 0 && bytes < Page.BYTES; document = scope.next(document + 1)) {
      context.monitor().worked(0);
      String name =
          by.isEmpty()
              ? table.name(document)
              : by.equals(Metadata.SOURCE)
                  ? table.source(document)
                  : value(table, document, otherKeys, progress);
      names.add(name);
      bytes += BYTES_AROUND_NAME + (name == null ? 0 : name.length());
    }
    return new Result(names, otherKeys, document);
  }

  private @Nullable String value(
      DocumentTable table, int document, Set<String> otherKeys, BatchedMonitor progress) {
    Set<String> values = new HashSet<>();
    Metadata.visit(
        table.metadata(document),
        suggests ? Math.max(LONGEST_KEY, by.length()) : by.length(),
        progress,
        (path, value, _) -> {
          if (path.equals(by)) {
            values.add(value);
          } else if (otherKeys.size() <= Groups.NAMES_IN_ERRORS) {
            otherKeys.add(path);
          }
        });
    if (values.size() > 1) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "the document %s has several values at %s, and can be in only one group; use another key"
              .formatted(
                  DatabaseException.quote(table.name(document)), DatabaseException.quote(by)));
    }
    return values.stream().findAny().orElse(null);
  }
}
