package dev.suffixd.bench.peers;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.BuildMemory;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.build.ShardBuilder;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.read.Shard;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * What sorting the suffixes of a flat text gave.
 *
 * @param seconds the time of the sort alone
 * @param checksums those of equal parts of the suffix array
 */
public record SortedText(double seconds, Answers checksums) {
  private static final ShardFormat PLAIN =
      ShardFormat.of(Alphabet.BYTES, Layout.FAST, Tree.NONE, null);
  private static final int PARTS = 1000;
  private static final long MULTIPLIER = 1_000_003;

  /** Times the first step of a shard's build, and reads the array from the finished shard. */
  public static SortedText bySuffixd(Setup setup, Path text, int threads) throws IOException {
    int length = Math.toIntExact(Files.size(text));
    Path file = setup.newFolder().resolve("shard");
    UUID id = UUID.randomUUID();
    double seconds;
    try (ShardBuilder builder = BuildMemory.builder(PLAIN, length, threads);
        FileChannel out =
            FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      BuildMemory.add(builder, text, length);
      long start = System.nanoTime();
      builder.sort();
      seconds = (System.nanoTime() - start) / 1e9;
      builder.write(out, id);
    }
    try (Shard shard = Shard.open(file, id)) {
      List<long[]> checksums =
          IntStream.range(0, PARTS)
              .mapToObj(part -> new long[] {checksum(shard.suffixArray(), length, part)})
              .toList();
      return new SortedText(seconds, new Answers(0, checksums));
    } finally {
      Files.delete(file);
    }
  }

  /** Skips the terminator's row, which the peers do not have. */
  private static long checksum(SuffixArray array, long length, int part) {
    long sum = 0;
    for (long row = part * length / PARTS; row < (part + 1) * length / PARTS; row++) {
      sum = sum * MULTIPLIER + array.position((int) row + 1);
    }
    return sum;
  }

  /** Runs one of the peers' drivers. */
  public static SortedText byPeer(Setup setup, Path text, String driver, String... options)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(setup.peers().resolve(driver).toString()));
    command.addAll(List.of(options));
    command.add(text.toString());
    try (PeerProcess peer = new PeerProcess(driver, setup.newFolder(), command)) {
      return new SortedText(peer.buildSeconds(), peer.ask("checksums", PARTS, new byte[0]));
    }
  }

  /**
   * Returns the times of this sort and a peer's.
   *
   * @throws Disagreement if the arrays differ
   */
  public Figures beside(SortedText peer, String what) {
    checksums.checkAgainst(peer.checksums, part -> what + ", the checksum of part " + part);
    return new Figures(seconds, peer.seconds);
  }
}
