package dev.suffixd.cli.command.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;

/** The files and the terminal of this process. */
final class OwnSystem implements UserSystem {
  @Override
  public boolean isFile(String path) {
    return new File(path).isFile();
  }

  @Override
  public String terminalSize() {
    ProcessBuilder stty =
        new ProcessBuilder("stty", "size")
            .redirectInput(new File("/dev/tty"))
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try (InputStream answer = stty.start().getInputStream()) {
      return new String(answer.readAllBytes(), UTF_8);
    } catch (IOException unknown) {
      return "";
    }
  }
}
