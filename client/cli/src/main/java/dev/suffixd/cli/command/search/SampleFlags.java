package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.shell.CommandException;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a sample of the results. */
final class SampleFlags {
  @Option(
      names = "--sample",
      order = 5,
      paramLabel = "N",
      description = "Print only N of them, drawn uniformly.")
  @Nullable Integer size;

  @Option(
      names = "--seed",
      order = 6,
      paramLabel = "S",
      description = "The same seed gives the same sample. Default: 0.")
  @Nullable Long seed;

  /** Returns the options with the sample, if one is asked for. */
  <T> T addTo(T options, BiFunction<Integer, Long, T> withSample) {
    if (size == null && seed != null) {
      throw new CommandException("--seed is only for a sample; add --sample N");
    }
    return size == null ? options : withSample.apply(size, Objects.requireNonNullElse(seed, 0L));
  }
}
