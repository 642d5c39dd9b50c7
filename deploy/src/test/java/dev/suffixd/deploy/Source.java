package dev.suffixd.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file of the deploy folder, or a changed copy of it. */
record Source(String name, String text) {
  static final Path FOLDER = Path.of(System.getProperty("suffixd.checkout"), "deploy").normalize();

  static Source read(String path) throws IOException {
    Path file = FOLDER.resolve(path);
    return new Source(file.getFileName().toString(), Files.readString(file));
  }

  Source with(String old, String changed) {
    assertThat(text).contains(old);
    return new Source(name, text.replace(old, changed));
  }

  Path writeTo(Path folder) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
