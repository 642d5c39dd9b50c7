package dev.suffixd.cli.command;

import dev.suffixd.cli.input.Inputs;
import dev.suffixd.client.Document;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Reason;
import dev.suffixd.client.Results;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import java.util.List;

/** Stops a sync that takes documents for gone when their files were only not read. */
final class SyncGuard {
  private SyncGuard() {}

  /** Throws if the index has a document from under one of the paths. */
  static void check(SuffixdClient client, String index, List<Inputs.Unread> paths) {
    if (paths.isEmpty()) {
      return;
    }
    try (Results<Document> documents = client.documents(index, DocumentsOptions.DEFAULT)) {
      for (Document document : documents) {
        for (Inputs.Unread path : paths) {
          if (mayCover(path.root(), document)) {
            throw refusal(index, path);
          }
        }
      }
    } catch (SuffixdException e) {
      if (e.reason() != Reason.INDEX_NOT_FOUND) {
        throw e;
      }
    }
  }

  private static boolean mayCover(Inputs.Root root, Document document) {
    return liesIn(document.source(), root.source())
        && (root.name().isEmpty()
            || root.name().equals(".")
            || liesIn(document.name(), root.name()));
  }

  private static boolean liesIn(String path, String folder) {
    return (path + "/").startsWith(folder.endsWith("/") ? folder : folder + "/");
  }

  private static CommandException refusal(String index, Inputs.Unread path) {
    return new CommandException(
        "--sync read no document from %s, because %s. The index '%s' has documents from there, so nothing was changed; %s, or sync anyway with --force"
            .formatted(
                path.path(),
                String.join(" and ", path.causes()),
                index,
                String.join(", ", path.remedies())));
  }
}
