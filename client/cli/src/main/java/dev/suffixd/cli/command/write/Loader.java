package dev.suffixd.cli.command.write;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.flags.InputFlags;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.cli.command.shell.ProgressDisplay;
import dev.suffixd.cli.input.Inputs;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.options.Update;
import dev.suffixd.cli.input.plan.RememberedFields;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Messages.Bar;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Filter;
import dev.suffixd.client.Folder;
import dev.suffixd.client.IndexInfo;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Put;
import dev.suffixd.client.PutMode;
import dev.suffixd.client.Reason;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.Write;
import dev.suffixd.client.WriteOptions;
import dev.suffixd.client.WriteResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads paths into an index, in one write, and reports on it. */
public final class Loader {
  private static final int SAMPLE = 500;

  private final SuffixdClient client;
  private final InputFlags flags;
  private final Path dataFolder;
  private final Console console;
  private final boolean json;

  public Loader(
      SuffixdClient client, InputFlags flags, Path dataFolder, Console console, boolean json) {
    this.client = client;
    this.flags = flags;
    this.dataFolder = dataFolder;
    this.console = console;
    this.json = json;
  }

  /**
   * Adds the documents under the paths, making the index if it is new.
   *
   * @throws CommandException on a conflict of names, with the server's refusal as its cause
   */
  public void load(String index, List<String> paths, WriteOptions given) throws IOException {
    if (flags.force && !flags.sync) {
      throw new CommandException(
          "--force is only for --sync; to overwrite documents, use --replace");
    }
    Alphabet known =
        flags.settings.alphabet != Alphabet.UNSPECIFIED
            ? flags.settings.alphabet
            : alphabetOf(index);
    Optional<List<Folder>> folders = foldersOf(index);
    List<Folder> stored = folders.orElse(List.of());
    Update update =
        new Update(RememberedFields.realFolders(stored), flags.prefix, flags.reset, flags.sync);
    InputOptions typed = flags.options(kindOf(known), dataFolder);
    Host host = console.host();
    try (Inputs inputs = Inputs.plan(paths, typed, update, host.in(), host.environment())) {
      try {
        WriteResult result = write(index, inputs, given, folders.isPresent(), stored);
        report(index, result, inputs.skipped());
        if (result.leftOver() > 0) {
          console.note(
              "Kept "
                  + Amounts.of(result.leftOver(), "document")
                  + " that these sources had before"
                  + (flags.sync
                      ? ", since records in them were skipped"
                      : "; --sync removes them"));
        }
      } catch (SuffixdException e) {
        throw NameConflicts.explain(e, !flags.sync && inputs.wasRemembered());
      }
    }
  }

  private WriteResult write(
      String index, Inputs inputs, WriteOptions given, boolean exists, List<Folder> stored)
      throws IOException {
    Set<Inputs.Root> roots = flags.sync ? inputs.roots() : Set.of();
    SyncGuard guard = new SyncGuard(client, index);
    guard.checkDeleted(inputs.missing());
    inputs.notes().forEach(console::note);
    IndexSettings settings = flags.settings.settings(inputs.kind().alphabet());
    WriteOptions options = given.withCreate(settings).withShardSize(flags.shardSize.amount());
    try (Write write = client.write(index, options)) {
      send(inputs, write);
      noteSkips(inputs, console);
      if (flags.sync && !flags.force) {
        guard.checkUnread(inputs.unread());
      }
      if (!flags.force || !exists) {
        inputs.checkHasFiles();
      }
      NavigableSet<String> spared = new TreeSet<>(inputs.sourcesWithSkips());
      for (Inputs.Root root : roots) {
        write.sweep(
            root.source(),
            root.name(),
            spared.subSet(root.source(), root.source() + Character.MAX_VALUE));
      }
      if (exists && !flags.sync) {
        sweepIfHeld(index, inputs.unresolvedSources(), write);
      }
      inputs.forgotten().forEach(write::forget);
      inputs.remembered().forEach(write::remember);
      new RememberedFields(stored, inputs.kind())
          .update(inputs.fieldNames(), !exists, write, console::note);
      return ProgressDisplay.run(console, "Indexing", write::commit);
    }
  }

  /**
   * Removes the documents that the files have under these older sources, if a sample of the sources
   * has any in the index.
   */
  private void sweepIfHeld(String index, List<String> sources, Write write) {
    Filter sample = Filter.ALL;
    for (int i = 0; i < sources.size(); i += Math.ceilDiv(sources.size(), SAMPLE)) {
      sample = sample.where(FilterFlags.SOURCE, sources.get(i));
    }
    DocumentsOptions first = DocumentsOptions.DEFAULT.withFilter(sample).withLimit(1);
    if (!sources.isEmpty() && !client.documents(index, first).toList().isEmpty()) {
      sources.forEach(source -> write.sweep(source, "", List.of()));
    }
  }

  /** Returns the remembered folders, or nothing if the index does not exist. */
  private Optional<List<Folder>> foldersOf(String index) {
    try {
      return Optional.of(client.folders(index));
    } catch (SuffixdException e) {
      if (e.reason() == Reason.INDEX_NOT_FOUND) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /**
   * Uses the list of indexes, which unlike an index's details needs no shard. The name is not
   * validated.
   */
  private Alphabet alphabetOf(String index) {
    try {
      return client.listIndexes().stream()
          .filter(each -> each.name().equals(index))
          .findFirst()
          .map(IndexInfo::settings)
          .orElseGet(() -> client.getIndex(index).settings())
          .alphabet();
    } catch (SuffixdException e) {
      if (e.reason() == Reason.INDEX_NOT_FOUND) {
        return Alphabet.UNSPECIFIED;
      }
      throw e;
    }
  }

  private static @Nullable TextKind kindOf(Alphabet alphabet) {
    return alphabet == Alphabet.UNSPECIFIED ? null : TextKind.of(alphabet);
  }

  private void send(Inputs inputs, Write write) throws IOException {
    PutMode mode = flags.replace ? PutMode.REPLACE : PutMode.REFRESH;
    long total = inputs.totalBytes().orElse(-1);
    try (Bar _ = console.err().bar("Reading", inputs::bytesRead, () -> total)) {
      inputs.read(document -> {
        Put put =
            Put.named(document.name())
                .withMode(mode)
                .withSource(document.source())
                .withMetadata(document.metadata())
                .withOrigin(document.origin());
        put = document.whole() ? put.asWholeSource() : put;
        if (inputs.kind() == TextKind.TOKENS) {
          write.putTokens(put, document.content());
        } else {
          write.put(put, document.content());
        }
      });
    }
  }

  public static void noteSkips(Inputs inputs, Console console) {
    inputs.readingNotes().forEach(console::note);
    List<String> reasons = inputs.skipNotes();
    reasons.forEach(reason -> console.note("Skipped " + reason));
    if (inputs.skipped() > reasons.size()) {
      console.note("Skipped " + Amounts.of(inputs.skipped() - reasons.size(), "more record"));
    }
  }

  private void report(String index, WriteResult result, long skipped) {
    if (json) {
      console
          .out()
          .json()
          .field("index", index)
          .field("version", result.version())
          .field("added", result.added())
          .field("replaced", result.replaced())
          .field("unchanged", result.unchanged())
          .field("removed", result.removed())
          .field("skipped", skipped)
          .end();
      return;
    }
    String counts =
        Amounts.of(result.added(), "document")
            + " added"
            + unlessZero(result.replaced(), "replaced")
            + unlessZero(result.unchanged(), "unchanged")
            + unlessZero(result.removed(), "removed")
            + unlessZero(skipped, "skipped");
    console.out().print(index + "@" + result.version() + ": " + counts).endLine();
  }

  private static String unlessZero(long count, String fate) {
    return count == 0 ? "" : ", " + Amounts.number(count) + " " + fate;
  }
}
