package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Released;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ReleasedOptionsTest {
  private static final String FILE = "options.txt";

  private static Stream<String> options(CommandLine command) {
    return Stream.concat(
        command.getCommandSpec().options().stream()
            .flatMap(option ->
                Stream.of(option.names())
                    .map(name ->
                        command.getCommandSpec().qualifiedName()
                            + " "
                            + name
                            + (option.arity().min() > 0 ? " VALUE" : ""))),
        command.getSubcommands().values().stream().flatMap(ReleasedOptionsTest::options));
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
