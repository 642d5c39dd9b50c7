package dev.suffixd.engine.removal;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.DocumentPicker;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.cursor.RequestHash;
import dev.suffixd.engine.remote.Runners;
import dev.suffixd.engine.scope.DocumentFilter;
import dev.suffixd.engine.step.Step;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.Monitor;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;

/** Picks the documents that pass a filter, for a write that deletes them. */
public record FilterPicker(Filter filter, Runners runners) implements DocumentPicker {
  /** Refuses a filter that is malformed or passes everything. */
  public FilterPicker {
    if (filter.isAll()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "the filter of a delete has no condition; give one, or delete the index");
    }
    DocumentFilter.check(filter);
  }

  record ScopeStep(Filter filter) implements Step<BitSet> {
    @Override
    public BitSet run(StepContext context) {
      return context.scope(filter).documents().members();
    }
  }

  @Override
  public String identity() {
    return new RequestHash("delete").add(filter).finish().toString();
  }

  @Override
  public void pick(Snapshot base, Monitor monitor, ObjIntConsumer<BitSet> byShard) {
    try (StepRunner steps = runners.open(base, monitor)) {
      steps.runAll(new ScopeStep(filter), byShard);
    }
  }
}
