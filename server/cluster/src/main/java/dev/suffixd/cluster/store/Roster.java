package dev.suffixd.cluster.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The nodes that may have copies: a file in the deep store for each that has ever joined. Only the
 * operator deletes one, who knows that a node's disk is gone.
 */
public record Roster(DeepStore deep) {
  private static final String FOLDER = "nodes";

  /** Adds a node unless it is known. The address helps the operator to find its machine. */
  public void add(String node, String address) {
    try {
      if (!names().contains(node)) {
        // A node that was killed at this point has left its upload.
        deep.delete(FOLDER + "/" + node + FolderStore.PARTIAL);
        deep.put(FOLDER + "/" + node, (address + "\n").getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw deep.failure("list this node", e);
    }
  }

  /** Returns the nodes' names. */
  public Set<String> names() {
    try {
      return deep.list(FOLDER).keySet().stream()
          .filter(name -> !name.endsWith(FolderStore.PARTIAL))
          .map(name -> name.substring(FOLDER.length() + 1))
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw deep.failure("list the nodes", e);
    }
  }
}
