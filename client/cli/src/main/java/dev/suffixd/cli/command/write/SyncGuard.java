package dev.suffixd.cli.command.write;

import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.input.Inputs.Unread;
import dev.suffixd.client.Document;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Reason;
import dev.suffixd.client.Results;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import java.util.ArrayList;
import java.util.List;

/**
 * Stops a sync that would remove documents because a path is mistyped or its files were not read.
 */
record SyncGuard(SuffixdClient client, String index) {
  /** Takes paths that do not exist, and throws unless the index has a document from each. */
  void checkDeleted(List<Unread> paths) {
    List<Unread> unknown = withoutDocuments(paths);
    if (!unknown.isEmpty()) {
      Unread path = unknown.getFirst();
      throw new CommandException(path.path() + ": " + path.causes() + "; " + path.remedies());
    }
  }

  /**
   * Takes paths that gave no document in this run, and throws if the index has a document from any.
   */
  void checkUnread(List<Unread> paths) {
    List<Unread> known = new ArrayList<>(paths);
    known.removeAll(withoutDocuments(paths));
    if (!known.isEmpty()) {
      Unread path = known.getFirst();
      throw new CommandException(
          "the sync read no document from %s, because %s. The index '%s' has documents from there, so nothing was changed; %s, or sync anyway with --force"
              .formatted(path.path(), path.causes(), index, path.remedies()));
    }
  }

  private List<Unread> withoutDocuments(List<Unread> paths) {
    List<Unread> rest = new ArrayList<>(paths);
    if (rest.isEmpty()) {
      return rest;
    }
    try (Results<Document> documents = client.documents(index, DocumentsOptions.DEFAULT)) {
      for (Document document : documents) {
        rest.removeIf(path ->
            path.roots().stream()
                .anyMatch(root -> root.mayCover(document.source(), document.name())));
        if (rest.isEmpty()) {
          break;
        }
      }
    } catch (SuffixdException e) {
      if (e.reason() != Reason.INDEX_NOT_FOUND) {
        throw e;
      }
    }
    return rest;
  }
}
