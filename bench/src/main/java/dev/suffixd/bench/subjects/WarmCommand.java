package dev.suffixd.bench.subjects;

import dev.suffixd.cli.command.Commands;
import dev.suffixd.cli.command.shell.Host;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** Runs a command again and again in one JVM, and prints the seconds of each run. */
public final class WarmCommand {
  private WarmCommand() {}

  /** Takes the number of runs, the file for the output, and the command's arguments. */
  static void main(String[] args) throws IOException {
    for (int runs = Integer.parseInt(args[0]); runs > 0; runs--) {
      long start = System.nanoTime();
      try (OutputStream out = Files.newOutputStream(Path.of(args[1]))) {
        Host host =
            new Host(
                InputStream.nullInputStream(),
                out,
                OutputStream.nullOutputStream(),
                false,
                false,
                Map.of(),
                "suffixd");
        if (Commands.run(host, Arrays.copyOfRange(args, 2, args.length)) != 0) {
          throw new IOException("suffixd " + args[2] + " failed");
        }
      }
      System.out.println((System.nanoTime() - start) / 1e9);
    }
  }
}
