package dev.suffixd.cli.command.analysis;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.output.rows.Row;
import dev.suffixd.client.Analyzer;
import dev.suffixd.client.Findings;
import dev.suffixd.client.MineOptions;
import dev.suffixd.client.Mined;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code mine}. */
@Command(
    name = "mine",
    description = {
      "Print strings by how many documents of each group hold them.",
      "Every given condition must hold. A result stands for all prefixes of its string from"
          + " min_length up."
    },
    footer = {
      "  suffixd mine mail --by label --min spam=50 --max ham=0",
      "  suffixd mine mail --by label --emerging spam --support 0.2 --growth 10",
      "  suffixd mine proteins --by family --chi-square 40 --expand"
    })
public final class MineCommand extends AnalysisCommand<Mined> {
  private static final double USUAL_SUPPORT = 0.1;
  private static final double USUAL_GROWTH = 2;

  @Option(
      names = "--by",
      order = 1,
      required = true,
      paramLabel = "KEY",
      description = "Group by this path into the metadata, or by _source.")
  String by = "";

  @Option(
      names = "--min",
      order = 2,
      paramLabel = "GROUP=N",
      description = "At least N documents of this group. Repeatable.")
  List<String> min = new ArrayList<>();

  @Option(
      names = "--max",
      order = 3,
      paramLabel = "GROUP=N",
      description = "At most N documents of this group. Repeatable.")
  List<String> max = new ArrayList<>();

  @Option(
      names = "--emerging",
      order = 4,
      paramLabel = "GROUP",
      description = "Strings that set this group apart from all the others.")
  @Nullable String emerging;

  @Option(
      names = "--support",
      order = 5,
      paramLabel = "SHARE",
      description = "For --emerging: the least share of its documents, up to 1. Default: 0.1.")
  @Nullable Double support;

  @Option(
      names = "--growth",
      order = 6,
      paramLabel = "RATE",
      description =
          "For --emerging: how many times the others' share that is at least. Default: 2.")
  @Nullable Double growth;

  @Option(
      names = "--chi-square",
      order = 7,
      paramLabel = "X",
      description = "A χ² over the groups of at least X.")
  @Nullable Double chiSquare;

  @Option(
      names = "--min-length",
      order = 8,
      paramLabel = "N",
      description = "The fewest symbols. Default: 1.")
  Values.Positive minLength = new Values.Positive(1);

  @Option(names = "--expand", order = 9, description = "Print each prefix by itself.")
  boolean expand;

  @Mixin final ScopeFlags scope = new ScopeFlags();

  @Override
  FilterFlags filters() {
    return scope.filters;
  }

  @Override
  Findings<Mined> start(Analyzer analyzer) {
    MineOptions options = MineOptions.by(by).withMinLength(minLength.value());
    for (String bound : min) {
      options = bound(bound, options::atLeast);
    }
    for (String bound : max) {
      options = bound(bound, options::atMost);
    }
    if (emerging != null) {
      options =
          options.emerging(
              emerging,
              Objects.requireNonNullElse(support, USUAL_SUPPORT),
              Objects.requireNonNullElse(growth, USUAL_GROWTH));
    } else if (support != null || growth != null) {
      throw new CommandException(
          "--support and --growth are for one group; name it with --emerging");
    }
    options = chiSquare == null ? options : options.chiSquare(chiSquare);
    return scope.apply(analyzer).mine(expand ? options.expanded() : options);
  }

  /** Splits at the last equals sign, since a group's name may contain one and a number cannot. */
  private static MineOptions bound(String text, BiFunction<String, Long, MineOptions> add) {
    if (!text.matches("(?s).*=\\d{1,18}")) {
      throw new CommandException(
          "'" + text + "' is no bound; give GROUP=N, with a whole number of documents");
    }
    int equals = text.lastIndexOf('=');
    return add.apply(text.substring(0, equals), Long.parseLong(text.substring(equals + 1)));
  }

  @Override
  void describe(Mined mined, Row row) {
    row.field("string", mined.string())
        .field("min_length", mined.minLength())
        .field("length", mined.length())
        .field("frequencies", mined.frequencies())
        .site(mined.occurrence());
  }
}
