package dev.suffixd.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import org.junit.jupiter.api.Test;

class OutputTest {
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();
  private final Output out = new Output(written, false, false);

  @Test
  void numbersOfEveryLengthCrossTheEndOfTheBuffer() {
    long[] numbers = {0, 9, 10, 99, 100, 1_000_000_000, Integer.MAX_VALUE, 1L << 31, -1};
    StringBuilder expected = new StringBuilder();
    for (int i = 0; i < 100_000; i++) {
      long number = numbers[i % numbers.length];
      out.print(number).print(' ');
      expected.append(number).append(' ');
    }
    out.flush();
    assertThat(written.toString(UTF_8)).isEqualTo(expected.toString());
  }

  @Test
  void aRepeatedNameFollowsItsEscape() {
    out.name(Escape.LINE, "=\t").name(Escape.LINE, "=\t").name(Escape.CELL, "=\t");
    out.name(Escape.CELL, "é").flush();
    assertThat(written.toString(UTF_8)).isEqualTo("=\\t=\\t\\x3D\\té");
  }
}
