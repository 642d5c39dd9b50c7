package dev.suffixd.cli.command.write;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.flags.WriteFlags;
import dev.suffixd.cli.command.flags.WriterFlags;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.ProgressDisplay;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Document;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.PurgeOption;
import dev.suffixd.client.PurgeResult;
import dev.suffixd.client.Range;
import dev.suffixd.client.Reason;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.Write;
import dev.suffixd.client.WriteResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code remove}. */
@Command(
    name = "remove",
    description = {
      "Remove documents from an index, by name or by a filter.",
      "Older versions keep them, unless --purge is given."
    },
    footer = {
      "  suffixd remove docs notes/old.md",
      "  suffixd remove logs --where 'ts<2026-01-01' --dry-run",
      "  suffixd remove docs secrets.env --purge"
    })
public final class RemoveCommand extends Subcommand {
  /** The name of the file that an unquoted comparison with a number or a time makes. */
  private static final Pattern VALUE = Pattern.compile("=?[-+]?\\d[-+.:\\dTZ]*");

  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's name.")
  String index = "";

  @Parameters(
      index = "1..*",
      paramLabel = "NAME",
      description = "A document's name, as 'suffixd documents' prints it.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--purge",
      order = 1,
      description = "Delete them for good: every copy, and every version whose files hold one.")
  boolean purge;

  @Option(names = "--force", order = 2, description = "Let --purge remove tagged versions.")
  boolean force;

  @Option(
      names = "--missing-ok",
      order = 3,
      description = "Pass over names that the index does not hold.")
  boolean missingOk;

  @Option(
      names = "--dry-run",
      order = 4,
      description = "Print the documents' names, and remove nothing.")
  boolean dryRun;

  @Mixin final FilterFlags filters = new FilterFlags();
  @Mixin final WriteFlags write = new WriteFlags();
  @Mixin final TargetFlags target = new TargetFlags();
  @Mixin final WriterFlags writer = new WriterFlags();

  @Override
  public int run(Console console) throws IOException {
    if (force && !purge) {
      throw new CommandException(
          "--force is only for --purge; to pass over unknown names, use --missing-ok");
    }
    if (purge && write.isSet()) {
      throw new CommandException(
          "--purge takes no --expected-version or --request-id; leave them out");
    }
    checkChoice();
    if (dryRun) {
      try (Connection connection = target.forReading(console)) {
        preview(connection.client(), console);
      }
      return SUCCESS;
    }
    try (Connection connection = target.forWriting(console, writer)) {
      Optional<String> mistyped = filters.vacuousKey(connection.client(), index);
      if (mistyped.isPresent()) {
        throw new CommandException(
            "no document has the key '"
                + mistyped.get()
                + "', so all would pass its !=; check its spelling, or leave that condition out");
      }
      filters.check(connection.client(), index, console);
      writer.store(connection.client(), index);
      if (purge) {
        purge(connection.client(), console);
      } else {
        delete(connection.client(), console.out());
      }
    }
    return SUCCESS;
  }

  private void checkChoice() throws IOException {
    if (names.isEmpty() == filters.isEmpty()) {
      throw new CommandException(
          names.isEmpty()
              ? "there is nothing to remove; give names, or --where, --include or --exclude"
              : "both names and a filter are given; give one or the other");
    }
    Path output = Path.of("/dev/stdout");
    if (filters.hasBareKey()
        && Files.isRegularFile(output)
        && VALUE.matcher(String.valueOf(output.toRealPath().getFileName())).matches()) {
      throw new CommandException(
          "the shell seems to have taken the > of --where for a redirection, which leaves the key"
              + " alone; put the condition in quotes");
    }
  }

  private Stream<String> passing(SuffixdClient client) {
    return client.documents(index, DocumentsOptions.DEFAULT.withFilter(filters.filter())).stream()
        .map(Document::name);
  }

  private void preview(SuffixdClient client, Console console) {
    filters.check(client, index, console);
    long[] count = {0};
    try (Stream<String> found =
        names.isEmpty()
            ? passing(client)
            : names.stream().distinct().filter(name -> isHeld(client, name))) {
      found.forEach(name -> {
        count[0]++;
        if (json) {
          console.out().json().field("document", name).end();
        } else {
          console.out().print(Escape.LINE, name).endLine();
        }
      });
    }
    console.note("Would remove " + Amounts.of(count[0], "document") + "; nothing has changed");
  }

  /** Throws for an unknown name as a removal would. */
  private boolean isHeld(SuffixdClient client, String name) {
    try {
      var _ = client.read(index, Range.of(name, 0, 0));
      return true;
    } catch (SuffixdException e) {
      if (missingOk && e.reason() == Reason.DOCUMENT_NOT_FOUND) {
        return false;
      }
      throw e;
    }
  }

  private void delete(SuffixdClient client, Output out) {
    try (Write change = client.write(index, write.options())) {
      if (names.isEmpty()) {
        change.deleteWhere(filters.filter());
      }
      names.stream().distinct().forEach(missingOk ? change::deleteIfExists : change::delete);
      WriteResult result = change.commit();
      if (json) {
        out.json()
            .field("index", index)
            .field("version", result.version())
            .field("removed", result.removed())
            .end();
      } else {
        out.print(
                index
                    + "@"
                    + result.version()
                    + ": "
                    + Amounts.of(result.removed(), "document")
                    + " removed")
            .endLine();
      }
    }
  }

  private void purge(SuffixdClient client, Console console) throws IOException {
    PurgeOption[] options =
        Stream.of(PurgeOption.values())
            .filter(option -> option == PurgeOption.FORCE ? force : missingOk)
            .toArray(PurgeOption[]::new);
    List<String> purged;
    try (Stream<String> found = names.isEmpty() ? passing(client) : names.stream()) {
      purged = found.toList();
    }
    if (purged.isEmpty()) {
      throw new CommandException(
          "no document of the newest version passes the filter, so nothing was purged; to purge"
              + " removed documents, give their names");
    }
    PurgeResult result;
    try {
      result =
          ProgressDisplay.run(
              console,
              "Purging",
              bar -> client.upkeep(index).withProgress(bar).purge(purged, options));
    } catch (SuffixdException e) {
      throw e.reason() == Reason.TAG_IN_THE_WAY
          ? new CommandException(e.getMessage() + " (--force)", e)
          : e;
    }
    if (json) {
      console
          .out()
          .json()
          .field("index", index)
          .field("version", result.version())
          .field("removed", result.removed())
          .field("versions_removed", result.versions())
          .field("tags_removed", result.tags())
          .field("holders", result.holders())
          .end();
    } else {
      console
          .out()
          .print(
              "%s@%d: %s removed; purged with %s%s"
                  .formatted(
                      index,
                      result.version(),
                      Amounts.of(result.removed(), "document"),
                      Amounts.of(result.versions(), "version"),
                      result.tags().isEmpty()
                          ? ""
                          : " and the tags " + String.join(", ", result.tags())))
          .endLine();
    }
    if (!result.holders().isEmpty()) {
      console.out().flush();
      throw new CommandException(
          "the purge is not complete: these nodes did not confirm it, and may still hold a copy: "
              + String.join(", ", result.holders())
              + "; start each, which then deletes its copy, and check by repeating this with"
              + " --missing-ok. Erase the disk of a node that will not return");
    }
  }
}
