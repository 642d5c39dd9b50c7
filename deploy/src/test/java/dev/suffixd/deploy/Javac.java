package dev.suffixd.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.spi.ToolProvider;

/** The Java compiler, run in this process. */
final class Javac {
  private Javac() {}

  /** Fails with the compiler's messages unless it succeeds. */
  static void compile(String... arguments) {
    StringWriter errors = new StringWriter();
    PrintWriter out = new PrintWriter(errors);
    int status = ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments);
    assertThat(status).as("javac printed: %s", errors).isZero();
  }
}
