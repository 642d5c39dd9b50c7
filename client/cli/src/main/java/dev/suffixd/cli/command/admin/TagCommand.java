package dev.suffixd.cli.command.admin;

import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.flags.WriterFlags;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.client.Tagged;
import dev.suffixd.client.Upkeep;
import java.util.OptionalLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code tag}. */
@Command(
    name = "tag",
    description = {
      "Name a version, which keeps it.",
      "A tag that another version has moves. Search it as docs@TAG."
    },
    footer = {
      "  suffixd tag docs release-1",
      "  suffixd tag docs@7 before-import",
      "  suffixd tag docs release-1 --delete"
    })
public final class TagCommand extends Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();

  @Parameters(
      index = "1",
      paramLabel = "TAG",
      description = "A letter, then letters, digits, '.', '_' or '-'.")
  String tag = "";

  @Option(names = "--delete", order = 1, description = "Remove the tag.")
  boolean delete;

  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) {
    long version;
    OptionalLong previous = OptionalLong.empty();
    try (Connection connection = target.forWriting(console, new WriterFlags())) {
      Upkeep upkeep = connection.client().upkeep(index.name);
      if (delete) {
        version = upkeep.deleteTag(tag);
      } else {
        Tagged tagged = upkeep.moveTag(tag);
        version = tagged.version().version();
        previous = tagged.previousVersion();
      }
    }
    String at = index.bare() + "@";
    if (json) {
      console
          .out()
          .json()
          .field("index", index.bare())
          .field("version", version)
          .field("tag", tag)
          .field("deleted", delete)
          .field("previous_version", previous)
          .end();
    } else {
      String left = previous.isEmpty() ? "" : "; the tag left " + at + previous.getAsLong();
      console
          .out()
          .print(at + version + (delete ? " is no longer " : " is ") + at + tag + left)
          .endLine();
    }
    return SUCCESS;
  }
}
