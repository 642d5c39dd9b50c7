package dev.suffixd.catalog.upkeep;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.report.Pruned;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.write.Indexes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The versions of an index that are to be removed, and the files that are removed with them. */
final class Removal {
  private final Index index;
  private final Set<Long> versions = new HashSet<>();
  private final Map<String, Long> files = new HashMap<>();

  /** The caller must hold the commit lock. {@code next} is a version that the same commit adds. */
  Removal(VersionLog log, Index index, Predicate<Version> goes, List<StoredFile> next) {
    this.index = index;
    Set<StoredFile> staying = new HashSet<>(next);
    log.versions(
        index,
        version -> {
          if (goes.test(version)) {
            versions.add(version.number());
            version.files().forEach(file -> files.put(file.name(), file.bytes()));
          } else {
            staying.addAll(version.files());
          }
        });
    staying.forEach(file -> files.remove(file.name()));
  }

  List<VersionLog.Edit> edits() {
    List<VersionLog.Edit> edits = new ArrayList<>();
    versions.forEach(number -> edits.add(new VersionLog.RemoveVersion(index, number)));
    if (!files.isEmpty()) {
      edits.add(new VersionLog.AddGarbage(files.keySet()));
    }
    return edits;
  }

  /** Deletes the files that nobody holds, once the edits are committed. */
  Pruned finish(Indexes indexes) {
    indexes.files().discard(files.keySet());
    indexes.tidy(() -> indexes.reads().forget(index, versions::contains));
    return new Pruned(versions.size(), files.values().stream().mapToLong(Long::longValue).sum());
  }
}
