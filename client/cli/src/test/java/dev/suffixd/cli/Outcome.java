package dev.suffixd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** What a command left behind. */
public record Outcome(int status, byte[] bytes, String err) {
  public String out() {
    return new String(bytes, UTF_8);
  }

  /** Returns standard output, having checked that the command succeeded. */
  public String ok() {
    assertThat(status).as("the exit status, after: %s", err).isZero();
    return out();
  }

  public List<String> lines() {
    return ok().lines().toList();
  }

  /** Returns the error, having checked that it is the last line and came with status 2. */
  public String error() {
    assertThat(status).as("the exit status, after: %s", err).isEqualTo(2);
    assertThat(out()).isEmpty();
    assertThat(err).doesNotContain("Exception", "\tat ", "internal error");
    String last = err.lines().toList().getLast();
    assertThat(last).startsWith("suffixd: ");
    return last;
  }
}
