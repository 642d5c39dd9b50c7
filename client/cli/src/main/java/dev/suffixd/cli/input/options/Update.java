package dev.suffixd.cli.input.options;

import dev.suffixd.client.Folder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run relates to what its index holds.
 *
 * @param remembered the folders of the index
 * @param prefix the name of the given folder, or null to keep the one that it has
 * @param reset whether to forget the options that the given paths were added with
 * @param sync whether the documents of files that are gone are removed
 */
public record Update(
    List<Folder> remembered, @Nullable String prefix, boolean reset, boolean sync) {
  /** For files that go into no index. */
  public static final Update NONE = new Update(List.of(), null, false, false);
}
