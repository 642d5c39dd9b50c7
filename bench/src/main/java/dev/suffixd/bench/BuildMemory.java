package dev.suffixd.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.shard.Digest;
import dev.suffixd.shard.DocumentInfo;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardBuilder;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/**
 * Measures what building one shard takes of memory. It does so in a new process, where no memory
 * that earlier work has freed can be used again unseen.
 */
final class BuildMemory {
  /** A first build of this much text lets the compiler take its own memory. */
  private static final int WARM_BYTES = 1 << 20;

  private static final int WARM_BUILDS = 4;

  private BuildMemory() {}

  /** Returns how far the anonymous resident memory grows while a text is built into a shard. */
  static long of(ShardFormat format, Path text) throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                BuildMemory.class.getName(),
                format.encode(),
                text.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader out = process.inputReader(UTF_8)) {
      String bytes = out.readLine();
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException("the build of " + text + " failed");
      }
      return Long.parseLong(bytes);
    }
  }

  /** Takes a format and a file, and prints the bytes. */
  static void main(String[] args) throws IOException {
    ShardFormat format = ShardFormat.decode(args[0]);
    Path text = Path.of(args[1]);
    int length = Math.toIntExact(Files.size(text));
    for (int i = 0; i < WARM_BUILDS; i++) {
      build(format, text, Math.min(length, WARM_BYTES));
    }
    try (PeakMemory memory = new PeakMemory()) {
      build(format, text, length);
      System.out.println(memory.growth());
    }
  }

  private static void build(ShardFormat format, Path text, int length) throws IOException {
    String name = "text";
    ShardSize size = new ShardSize(1, length, name.length());
    try (ShardBuilder builder = new ShardBuilder(format, size, 1, Monitor.NONE);
        InputStream in = Files.newInputStream(text)) {
      builder.add(new DocumentInfo(1, name, "", "", length, new Digest(0, 0)), in);
      builder.write(Channels.newChannel(OutputStream.nullOutputStream()), new UUID(0, 0));
    }
  }
}
