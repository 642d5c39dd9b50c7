package dev.suffixd.engine.groups;

import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.ContradictionException;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.documents.Metadata;
import dev.suffixd.shard.documents.Terms;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Spells keys and terms from a document's own metadata, which the index stores only as digests. It
 * keeps the last document that it has parsed, since one may have many.
 */
final class Labeller {
  private final DocumentTable table;
  private final BatchedMonitor progress;
  private final Map<String, Map<byte[], Supplier<String>>> parsed = new HashMap<>();
  private int latest = -1;

  Labeller(StepContext context) {
    this.table = context.documents();
    this.progress = new BatchedMonitor(context.monitor());
  }

  Set<String> keys(int document) {
    return parse(document).keySet();
  }

  String value(int document, String key, int term) {
    Supplier<String> label =
        parse(document).getOrDefault(key, Map.of()).get(table.metadataIndex().term(term));
    if (label == null) {
      throw new ContradictionException("a document lacks a value that its index gives it", null);
    }
    return label.get();
  }

  private Map<String, Map<byte[], Supplier<String>>> parse(int document) {
    if (document != latest) {
      latest = document;
      parsed.clear();
      Metadata.visitTerms(
          table.source(document),
          table.metadata(document),
          progress,
          (key, term, label) ->
              parsed.computeIfAbsent(key, _ -> new TreeMap<>(Terms.ORDER)).put(term, label));
    }
    return parsed;
  }
}
