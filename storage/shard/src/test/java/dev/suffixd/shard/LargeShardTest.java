package dev.suffixd.shard;

import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.shard.file.ShardFileException;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.StoredBytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A shard of over 32 MiB, opened with the default budget for single chunks. */
class LargeShardTest {
  private static final byte[] TEXT = new byte[8 << 20];

  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void write() throws IOException {
    new SplittableRandom(1).nextBytes(TEXT);
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.FAST, Tree.NONE, null);
    file = TestShards.write(folder.resolve("large.shard"), format, List.of(TEXT));
  }

  /** Searches for the text at a position, where it is unique. */
  private static void assertFound(Shard shard, int position) {
    byte[] pattern = Arrays.copyOfRange(TEXT, position, position + 16);
    long rows =
        shard.read(() ->
            shard.suffixArray()
                .find(Patterns.of(List.of(pattern), Alphabet.BYTES), Monitor.NONE)[0]);
    assertThat(RowRange.size(rows)).isOne();
    assertThat(shard.read(() -> shard.suffixArray().position(RowRange.start(rows))))
        .isEqualTo(position);
  }

  @Test
  void onlyTheQueryThatNeedsADamagedChunkFails() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    int text =
        new StoredBytes(whole, 0, whole.length)
            .sections().stream()
                .filter(part -> part.name().equals("text"))
                .findFirst()
                .orElseThrow()
                .from();
    Path copy = Files.copy(file, folder.resolve("damaged.shard"));
    try (FileChannel channel = FileChannel.open(copy, WRITE)) {
      channel.write(ByteBuffer.allocate(64 << 10), text + (long) TEXT.length / 2);
    }
    try (Shard shard = TestShards.open(copy)) {
      assertFound(shard, 1000);
      int damaged = TEXT.length / 2 + (32 << 10);
      assertThatThrownBy(() -> assertFound(shard, damaged))
          .isInstanceOf(ShardFileException.class)
          .hasMessageContaining(copy + " is damaged in its section 'text'");
    }
  }

  @Test
  void threadsGetTheRightAnswersWhileTheShardChangesItsReaders() throws IOException {
    try (Shard shard = TestShards.open(file)) {
      Class<?> first = shard.text().getClass();
      new SplittableRandom(2)
          .ints(2000, 0, TEXT.length - 16)
          .parallel()
          .forEach(position -> assertFound(shard, position));
      assertThat(shard.text().getClass()).isNotEqualTo(first);
    }
  }

  @Test
  void closingItUnderAReaderOnlyFailsTheRead() throws IOException {
    for (int round = 0; round < 30; round++) {
      Shard shard = TestShards.open(file);
      Semaphore searches = new Semaphore(0);
      CompletableFuture<Void> reader =
          CompletableFuture.runAsync(() ->
              new SplittableRandom(3)
                  .ints(0, TEXT.length - 16)
                  .forEach(position -> {
                    searches.release();
                    assertFound(shard, position);
                  }));
      var _ = reader.whenComplete((_, _) -> searches.release(1000));
      searches.acquireUninterruptibly(1 + 3 * round);
      shard.close();
      assertThatThrownBy(reader::join).hasCauseInstanceOf(IllegalStateException.class);
    }
  }
}
