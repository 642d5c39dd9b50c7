package dev.suffixd.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A program's exit status, and all that it printed. */
record Outcome(int status, String printed) {
  static Outcome of(ProcessBuilder command) throws IOException {
    Process process = command.redirectErrorStream(true).start();
    process.getOutputStream().close();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.onExit().join().exitValue(), printed);
  }

  static Outcome of(String program, Object... arguments) throws IOException {
    return of(command(program, arguments));
  }

  /** Prepares an outside program, without which the test is skipped. */
  static ProcessBuilder command(String program, Object... arguments) {
    List<String> words = new ArrayList<>(List.of(Programs.require(program).toString()));
    for (Object argument : arguments) {
      words.add(argument.toString());
    }
    return new ProcessBuilder(words);
  }

  /** Returns what was printed, having checked that the program succeeded. */
  String ok() {
    assertThat(status).as("the exit status, after: %s", printed).isZero();
    return printed;
  }

  /** Returns what was printed, having checked that the program failed. */
  String failure() {
    assertThat(status).as("the exit status, after: %s", printed).isNotZero();
    return printed;
  }
}
