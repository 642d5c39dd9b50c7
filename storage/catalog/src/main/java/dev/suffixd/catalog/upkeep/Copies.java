package dev.suffixd.catalog.upkeep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.DocumentInfo;
import dev.suffixd.shard.documents.DocumentName;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.read.Shard;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the copies of some documents in shards. A copy has the same name or, if it was renamed, the
 * same text and source.
 */
final class Copies {
  private final Snapshot newest;
  private final List<DocumentName> names;
  private final Set<DocumentName> unseen;
  private final Map<Digest, Set<String>> sources = new HashMap<>();

  Copies(Snapshot newest, Collection<String> names) {
    this.newest = newest;
    this.names = names.stream().distinct().map(DocumentName::of).toList();
    this.unseen = new LinkedHashSet<>(this.names);
  }

  /** Returns the documents with one of the names, and learns their texts. */
  BitSet named(Shard shard) {
    DocumentTable table = shard.documents();
    BitSet found = new BitSet();
    for (DocumentName name : names) {
      int document = table.find(name);
      if (document >= 0) {
        found.set(document);
        unseen.remove(name);
        if (table.length(document) > 0 && !table.source(document).isEmpty()) {
          sources
              .computeIfAbsent(table.digest(document), _ -> new HashSet<>())
              .add(table.source(document));
        }
      }
    }
    return found;
  }

  /** Returns all copies, once every shard has been through {@link #named}. */
  BitSet all(Shard shard) {
    DocumentTable table = shard.documents();
    BitSet found = named(shard);
    for (int document = 0; document < table.count(); document++) {
      Set<String> from = sources.get(table.digest(document));
      if (from != null && from.contains(table.source(document)) && !isLive(table.info(document))) {
        found.set(document);
      }
    }
    return found;
  }

  /**
   * Tells whether the newest version has this document. If so, it is a separate document and not a
   * renamed copy.
   */
  private boolean isLive(DocumentInfo twin) {
    DocumentName name = DocumentName.of(twin.name());
    return IntStream.range(0, newest.shards())
        .anyMatch(shard ->
            newest.readDocuments(
                shard,
                live -> {
                  int document = live.find(name);
                  return document >= 0
                      && live.shard().documents().digest(document).equals(twin.digest());
                }));
  }

  /** Returns a name that no shard had. */
  Optional<String> missing() {
    return unseen.stream().findFirst().map(name -> new String(name.utf8(), UTF_8));
  }
}
