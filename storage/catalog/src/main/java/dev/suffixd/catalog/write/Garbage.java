package dev.suffixd.catalog.write;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.VersionLog;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the files that no version lists, and deletes them. */
public record Garbage(VersionLog log, ShardStore store) {
  Set<String> filesOf(Index index) {
    Set<String> names = new HashSet<>();
    log.versions(index, version -> version.files().forEach(file -> names.add(file.name())));
    return names;
  }

  /**
   * Marks the files that an index's unfinished changes have left as garbage, and returns them. The
   * caller must hold the commit lock.
   */
  public Set<String> collectStrays(Index index) {
    Set<String> strays = new HashSet<>(store.settled(index));
    strays.removeAll(filesOf(index));
    strays.removeAll(log.garbage());
    if (!strays.isEmpty()) {
      // The commit fails if another node has become the writer, whose pending files would be among
      // these.
      log.commit(List.of(new VersionLog.AddGarbage(strays)));
    }
    return strays;
  }

  /** Deletes files that the log has as garbage. */
  public void delete(Collection<String> names) {
    store.delete(names);
    log.commit(List.of(new VersionLog.RemoveGarbage(names)));
  }
}
