package dev.suffixd.cli.command.analysis;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.client.Analyzer;
import dev.suffixd.client.Strand;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which documents and strands an analysis takes, and how much of each string it prints. */
final class ScopeFlags {
  @Option(
      names = "--strand",
      order = 41,
      paramLabel = "STRAND",
      description = "For dna: forward, reverse or both (the default).")
  Strand strand = Strand.BOTH;

  @Option(
      names = "--clip",
      order = 42,
      paramLabel = "N",
      description = "Print at most N symbols of each string. Default: ${DEFAULT-VALUE}.")
  int clip = 1000;

  @Mixin final FilterFlags filters = new FilterFlags();

  Analyzer apply(Analyzer analyzer) {
    return analyzer.withFilter(filters.filter()).withStrand(strand).withClip(clip);
  }
}
