package dev.suffixd.cli.command.admin;

import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.flags.WriterFlags;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.client.Retention;
import dev.suffixd.client.Upkeep;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code retention}. */
@Command(
    name = "retention",
    description = {
      "Show or change which versions are kept.",
      "The values are stored with the data. An index's own come first, then the default of all"
          + " indexes, and then 10 writes and 1h. The newest version and tagged ones always stay."
    },
    footer = {
      "  suffixd retention docs",
      "  suffixd retention docs --keep-writes 50",
      "  suffixd retention --keep-for 7d",
      "  suffixd retention docs --reset"
    })
public final class RetentionCommand extends Subcommand {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "INDEX",
      description = "The index. Without one, the default of all indexes.")
  @Nullable String index;

  @Option(
      names = "--keep-writes",
      order = 1,
      paramLabel = "N",
      description = "Keep the versions of the newest N writes.")
  @Nullable Long keepWrites;

  @Option(
      names = "--keep-for",
      order = 2,
      paramLabel = "TIME",
      description = "Keep a version this long after it was superseded or read, such as 7d.")
  @Nullable Duration keepFor;

  @Option(names = "--reset", order = 3, description = "First forget the stored values.")
  boolean reset;

  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) {
    String name = index == null ? "" : IndexArgument.named(index);
    boolean changes = keepWrites != null || keepFor != null || reset;
    Retention held;
    try (Connection connection =
        changes ? target.forWriting(console, new WriterFlags()) : target.forReading(console)) {
      Upkeep upkeep = connection.client().upkeep(name);
      held = changes ? upkeep.setRetention(keepWrites, keepFor, reset) : upkeep.retention();
    }
    if (json) {
      JsonOutput line = console.out().json();
      fields(name.isEmpty() ? line : line.field("index", name), held).end();
    } else {
      String subject = name.isEmpty() ? "By default an index" : name;
      console.out().print(subject + " keeps " + words(held)).endLine();
    }
    return SUCCESS;
  }

  static JsonOutput fields(JsonOutput json, Retention held) {
    return json.field("keep_writes", held.keepWrites())
        .field("keep_for_ms", held.keepFor().toMillis());
  }

  static String words(Retention held) {
    return "the newest %s, and other versions for %s"
        .formatted(Amounts.of(held.keepWrites(), "write"), Values.spelling(held.keepFor()));
  }
}
