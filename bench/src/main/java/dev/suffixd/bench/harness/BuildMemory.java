package dev.suffixd.bench.harness;

import dev.suffixd.shard.BuildThreads;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.build.ShardBuilder;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.DocumentInfo;
import dev.suffixd.shard.read.Codecs;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/**
 * Measures the memory that building one shard takes. It runs in a new process, so that reuse of
 * memory that earlier work has freed cannot hide any of it.
 */
public final class BuildMemory {
  /** A warm-up build of this much text lets the JIT compiler allocate its memory first. */
  private static final int WARM_SYMBOLS = 1 << 20;

  private static final int WARM_BUILDS = 4;

  private static final String NAME = "text";

  private BuildMemory() {}

  /** Returns how far the anonymous resident memory grows while a text is built into a shard. */
  public static long of(ShardFormat format, Path text, int threads) throws IOException {
    return (long) JavaCommand.run(BuildMemory.class, format.encode(), text, threads)[0];
  }

  /** Takes a format, a file and a number of threads, and prints the bytes. */
  static void main(String[] args) throws IOException {
    ShardFormat format = ShardFormat.decode(args[0]);
    Path text = Path.of(args[1]);
    int threads = Integer.parseInt(args[2]);
    int length = Math.toIntExact(Files.size(text) / format.alphabet().width());
    for (int i = 0; i < WARM_BUILDS; i++) {
      build(format, text, Math.min(length, WARM_SYMBOLS), threads);
    }
    try (PeakMemory memory = new PeakMemory()) {
      build(format, text, length, threads);
      System.out.println(memory.growth());
    }
  }

  private static void build(ShardFormat format, Path text, int length, int threads)
      throws IOException {
    try (ShardBuilder builder = builder(format, length, threads)) {
      add(builder, text, length);
      builder.write(Channels.newChannel(OutputStream.nullOutputStream()), new UUID(0, 0));
    }
  }

  /** Returns a builder for one document. */
  public static ShardBuilder builder(ShardFormat format, int length, int threads) {
    ShardSize size = new ShardSize(1, length, NAME.length());
    return new ShardBuilder(
        Codecs.current(format), size, 0, 1, new BuildThreads(threads), Monitor.NONE);
  }

  /** Adds the start of a file to the builder. */
  public static void add(ShardBuilder builder, Path text, int length) throws IOException {
    try (InputStream in = Files.newInputStream(text)) {
      builder.add(new DocumentInfo(1, NAME, "", "", length, new Digest(0, 0)), in);
    }
  }
}
