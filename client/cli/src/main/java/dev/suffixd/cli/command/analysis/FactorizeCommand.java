package dev.suffixd.cli.command.analysis;

import dev.suffixd.cli.output.rows.Row;
import dev.suffixd.client.Analyzer;
import dev.suffixd.client.Factor;
import dev.suffixd.client.Findings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The command {@code factorize}. */
@Command(
    name = "factorize",
    description = {
      "Print a document's greedy Lempel-Ziv parse.",
      "A factor is a new symbol, or the longest string that also starts earlier, at its source."
    },
    footer = "  suffixd factorize docs README.md")
public final class FactorizeCommand extends AnalysisCommand<Factor> {
  @Parameters(index = "1", paramLabel = "NAME", description = "The document's name.")
  String name = "";

  @Override
  Findings<Factor> start(Analyzer analyzer) {
    return analyzer.factorize(name);
  }

  @Override
  void describe(Factor factor, Row row) {
    row.field("start", factor.start())
        .field("length", factor.length())
        .field("source", factor.source());
  }
}
