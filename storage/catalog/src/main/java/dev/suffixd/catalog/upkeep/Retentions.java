package dev.suffixd.catalog.upkeep;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.Retention;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.shard.Monitor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stored retention: an index's own values, else the folder's, else the defaults. */
public record Retentions(Indexes indexes) {
  /** The name that stands for the whole folder, and that no index can have. */
  public static final String FOLDER = "";

  /** Returns the retention in effect for an index, or for the folder. */
  public Retention of(String name) {
    return stored(find(name)).orElse(Retention.DEFAULT);
  }

  /** Returns the values that someone has set for an index or its folder. */
  public RetentionChange stored(@Nullable Index index) {
    RetentionChange folder = indexes.log().retention(null);
    return index == null ? folder : folder.then(indexes.log().retention(index));
  }

  /** Stores a change, and returns the retention that is then in effect. */
  public Retention change(String name, RetentionChange change, Monitor monitor) {
    try (var _ = indexes.lock(name, monitor)) {
      Index index = find(name);
      RetentionChange before = indexes.log().retention(index);
      RetentionChange after = before.then(change);
      if (!after.equals(before)) {
        indexes.log().commit(List.of(new VersionLog.SetRetention(index, after)));
      }
      return of(name);
    }
  }

  private @Nullable Index find(String name) {
    return name.equals(FOLDER) ? null : indexes.get(name).index();
  }
}
