package dev.suffixd.cli.command;

import dev.suffixd.cli.input.Inputs;
import dev.suffixd.cli.input.TextKind;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Messages.Bar;
import dev.suffixd.client.Alphabet;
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
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads paths into an index, in one write, and reports on it. */
final class Loader {
  private final SuffixdClient client;
  private final InputFlags flags;
  private final Path dataFolder;
  private final Console console;
  private final boolean json;

  Loader(SuffixdClient client, InputFlags flags, Path dataFolder, Console console, boolean json) {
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
  void load(String index, List<String> paths, WriteOptions given) throws IOException {
    if (flags.force && !flags.sync) {
      throw new CommandException(
          "--force is only for --sync; to overwrite documents, use --replace");
    }
    Alphabet known =
        flags.settings.alphabet != Alphabet.UNSPECIFIED
            ? flags.settings.alphabet
            : alphabetOf(index);
    try (Inputs inputs =
        Inputs.plan(paths, flags.options(kindOf(known), dataFolder), console.host().in())) {
      inputs.notes().forEach(console::note);
      Set<Inputs.Root> roots = flags.sync ? inputs.roots() : Set.of();
      IndexSettings settings = flags.settings.settings(Alphabet.valueOf(inputs.kind().name()));
      WriteOptions options = given.withCreate(settings).withShardSize(flags.shardSize.amount());
      try (Write write = client.write(index, options)) {
        send(inputs, write);
        noteSkips(inputs, console);
        if (flags.sync && !flags.force) {
          SyncGuard.check(client, index, inputs.unread());
        }
        NavigableSet<String> spared = new TreeSet<>(inputs.sourcesWithSkips());
        for (Inputs.Root root : roots) {
          write.sweep(
              root.source(),
              root.name(),
              spared.subSet(root.source(), root.source() + Character.MAX_VALUE));
        }
        WriteResult result = Tracked.run(console, "Indexing", write::commit);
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
      }
    } catch (SuffixdException e) {
      throw withOptions(e);
    }
  }

  /** Unlike an index's details, the list needs none of its shards. It does not check a name. */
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
    return alphabet == Alphabet.UNSPECIFIED ? null : TextKind.valueOf(alphabet.name());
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

  static void noteSkips(Inputs inputs, Console console) {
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

  /** The server knows nothing of options, so conflicts of names get their remedies here. */
  private static RuntimeException withOptions(SuffixdException refusal) {
    Map<String, String> details = refusal.metadata();
    String subject = details.get("origin") + ": the name '" + details.get("name") + "' ";
    String other = details.getOrDefault("other", "");
    String rename =
        "stdin".equals(details.get("origin"))
            ? "; give it another name with --source NAME, or "
            : "; name records apart with --names file:id or --names file:line, or ";
    return switch (refusal.reason()) {
      case DUPLICATE_NAME ->
          new CommandException(
              subject
                  + "was already given at "
                  + other
                  + rename
                  + "keep one by adding it later with --replace",
              refusal);
      case DOCUMENT_EXISTS ->
          new CommandException(
              subject
                  + "is already in the index, from "
                  + (other.isEmpty() ? "another source" : other)
                  + rename
                  + "overwrite it with --replace",
              refusal);
      default -> refusal;
    };
  }
}
