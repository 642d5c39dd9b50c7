package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaExampleTest {
  @Test
  void theReadmeShowsTheExampleAndWhatItPrints(@TempDir Path folder) throws Exception {
    Path source = JavaExample.PROJECT.resolve(JavaExample.SOURCE);
    assertThat(JavaExample.shown("java")).isEqualTo(Files.readString(source));
    try (ServeProcess server = new ServeProcess(folder.resolve("data"))) {
      ProcessBuilder example =
          new ProcessBuilder(Checkout.java(source.toString(), server.address()));
      assertThat(JavaExample.output(example, folder)).isEqualTo(JavaExample.shown("text"));
    }
  }
}
