package dev.suffixd.engine.scope;

import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.engine.Filter;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A filter, ready to be asked about documents. */
public final class DocumentFilter {

  private final Filter filter;
  private final Globs include;
  private final Globs exclude;
  private final @Nullable Set<String> sources;
  private final MetadataConditions metadata;

  /** Throws if the filter is malformed. */
  public DocumentFilter(Filter filter) {
    Map<String, Set<String>> where = new HashMap<>(filter.where());
    this.filter = filter;
    this.include = new Globs(filter.include());
    this.exclude = new Globs(filter.exclude());
    this.sources = where.remove(Metadata.SOURCE);
    this.metadata = new MetadataConditions(where);
  }

  /** Throws if a filter is malformed, also where there is no document to ask about. */
  public static void check(Filter filter) {
    if (!filter.isAll()) {
      var _ = new DocumentFilter(filter);
    }
  }

  DocumentSet select(LiveShard shard, Monitor monitor) {
    if (filter.isAll()) {
      return shard.live();
    }
    DocumentTable documents = shard.shard().documents();
    BatchedMonitor progress = new BatchedMonitor(monitor);
    return shard
        .live()
        .filter(
            document -> {
              monitor.worked(1);
              return passes(documents, document, progress);
            },
            documents);
  }

  private boolean passes(DocumentTable documents, int document, BatchedMonitor progress) {
    if (!include.isEmpty() || !exclude.isEmpty()) {
      String name = documents.name(document);
      if (!(include.isEmpty() || include.match(name, progress)) || exclude.match(name, progress)) {
        return false;
      }
    }
    return (sources == null || sources.contains(documents.source(document)))
        && (metadata.isEmpty() || metadata.holdsFor(documents.metadata(document), progress));
  }
}
