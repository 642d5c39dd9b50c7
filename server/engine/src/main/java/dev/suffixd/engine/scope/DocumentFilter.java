package dev.suffixd.engine.scope;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.engine.Filter;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.documents.Metadata;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** A filter, ready to be asked about documents. */
public final class DocumentFilter {

  private final Filter filter;
  private final Globs include;
  private final Globs exclude;
  private final List<Clause> clauses;

  /** Throws if the filter is malformed. */
  public DocumentFilter(Filter filter) {
    this.filter = filter;
    this.include = new Globs(filter.include());
    this.exclude = new Globs(filter.exclude());
    // Names have no index, so they are tested last.
    this.clauses =
        Clause.of(filter).stream()
            .sorted(Comparator.comparing(clause -> clause.key().equals(Metadata.NAME)))
            .toList();
  }

  /** Throws unless a query may have this key. */
  public static void checkKey(String key) {
    if (key.isEmpty()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "a condition or a group has no key; name a field of the metadata, _source or _name");
    }
    if (key.length() > Metadata.MAX_KEY) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "a key may have up to %d characters; use a shorter one".formatted(Metadata.MAX_KEY));
    }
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
    BitSet left = shard.live().members();
    for (int i = 0; i < clauses.size() && !left.isEmpty(); i++) {
      BitSet found = clauses.get(i).find(documents, left, progress);
      if (clauses.get(i).negated()) {
        left.andNot(found);
      } else {
        left.and(found);
      }
      monitor.worked(1);
    }
    if (!include.isEmpty() || !exclude.isEmpty()) {
      for (int document = left.nextSetBit(0);
          document >= 0;
          document = left.nextSetBit(document + 1)) {
        monitor.worked(1);
        String name = documents.name(document);
        left.set(
            document,
            (include.isEmpty() || include.match(name, progress)) && !exclude.match(name, progress));
      }
    }
    return shard.live().among(left, documents);
  }
}
