package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Released;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class ReleasedOptionsTest {
  private static final String FILE = "options.txt";

  private static Stream<String> options(CommandLine command) {
    return Stream.concat(
        command.getCommandSpec().options().stream()
            .flatMap(ReleasedOptionsTest::spellings)
            .map(option -> command.getCommandSpec().qualifiedName() + " " + option),
        command.getSubcommands().values().stream().flatMap(ReleasedOptionsTest::options));
  }

  /** Returns each name of an option, with each value if it has a fixed set of them. */
  private static Stream<String> spellings(OptionSpec option) {
    List<String> values = new ArrayList<>(List.of(option.arity().min() > 0 ? " VALUE" : ""));
    if (option.completionCandidates() != null) {
      option
          .completionCandidates()
          .forEach(value -> values.add(" " + value.toLowerCase(Locale.ROOT).replace('_', '-')));
    }
    return Stream.of(option.names()).flatMap(name -> values.stream().map(name::concat));
  }

  @Test
  void everyReleasedCommandKeepsItsOptions() throws IOException {
    List<String> options = options(Commands.parser()).sorted().toList();
    Optional<Path> next = Released.next(FILE);
    if (next.isPresent()) {
      Files.write(next.get(), options);
    }

    assertThat(Released.all(FILE))
        .isNotEmpty()
        .allSatisfy(release -> assertThat(options).containsAll(Files.readAllLines(release)));
  }
}
