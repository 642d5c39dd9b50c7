package dev.suffixd.shard;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.shard.file.CheckedReads;
import dev.suffixd.shard.file.ChunkChecks;
import dev.suffixd.shard.file.ChunkChecks.Budget;
import dev.suffixd.shard.file.Envelope;
import dev.suffixd.shard.file.EnvelopeWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.file.ShardFileException;
import dev.suffixd.succinct.LittleEndian;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChunkChecksTest {
  private static final int CHUNK = 1024;
  private static final int DAMAGED = 5 * CHUNK;

  @TempDir Path folder;
  private final byte[] content = new byte[10 * CHUNK + 3];

  /** Maps a file whose section "b" has a flipped bit in the middle of its sixth chunk. */
  private void onDamaged(Budget budget, BiConsumer<ChunkChecks, MemorySegment> test)
      throws IOException {
    new SplittableRandom(1).nextBytes(content);
    byte[] whole = file(content);
    whole[2 * 64 + DAMAGED + 500] ^= 1;
    try (Arena arena = Arena.ofConfined();
        ChunkChecks checks = new ChunkChecks(map(whole, arena), budget)) {
      test.accept(checks, checks.sections().section("b"));
    }
  }

  private static byte[] file(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    EnvelopeWriter out =
        new EnvelopeWriter(Channels.newChannel(bytes), Envelope.Kind.SHARD, TestShards.ID, 10);
    out.add("a", MemorySegment.ofArray(new byte[0]));
    out.add("b", MemorySegment.ofArray(content));
    out.finish();
    return bytes.toByteArray();
  }

  private Sections map(byte[] whole, Arena arena) throws IOException {
    Path file = Files.write(Files.createTempFile(folder, "", ""), whole);
    return Sections.map(file, Envelope.Kind.SHARD, TestShards.ID, arena);
  }

  private static void assertRefused(ThrowingCallable read) {
    assertThatThrownBy(read)
        .isInstanceOf(ShardFileException.class)
        .hasMessageContaining("is damaged in its section 'b'");
  }

  @Test
  void exactlyTheReadsThatTouchADamagedChunkAreRefused() throws IOException {
    onDamaged(
        TestShards.UNLIMITED,
        (_, section) -> {
          for (int offset = 0; offset + Long.BYTES <= content.length; offset++) {
            MemorySegment slice = section.asSlice(offset);
            if (offset + Long.BYTES > DAMAGED && offset < DAMAGED + CHUNK) {
              assertRefused(() -> CheckedReads.get(slice, LittleEndian.LONG, 0));
            } else {
              assertThat(CheckedReads.get(slice, LittleEndian.LONG, 0))
                  .isEqualTo(MemorySegment.ofArray(content).get(LittleEndian.LONG, offset));
            }
          }
        });
  }

  @Test
  void aLongReadChecksTheChunksBetweenItsEnds() throws IOException {
    onDamaged(
        TestShards.UNLIMITED,
        (_, section) -> {
          byte[] array = new byte[content.length];
          MemorySegment target = MemorySegment.ofArray(array);
          assertRefused(() -> CheckedReads.toArray(section, JAVA_BYTE));
          assertRefused(() -> CheckedReads.copyFrom(target, section));
          assertRefused(() -> CheckedReads.copy(section, 0, target, 0, array.length));
          assertRefused(() -> CheckedReads.copy(section, JAVA_BYTE, 0, array, 0, array.length));
          assertThat(array).containsOnly(0);
        });
  }

  @Test
  void aComparisonChecksOnlyUpToItsFirstDifference() throws IOException {
    onDamaged(
        TestShards.UNLIMITED,
        (_, section) -> {
          int all = content.length;
          MemorySegment other = MemorySegment.ofArray(content);
          assertRefused(() -> CheckedReads.mismatch(other, 0, all, section, 0, all));
          assertRefused(() -> CheckedReads.mismatch(section, 0, all, other, 0, all));
          assertThat(CheckedReads.mismatch(section, 3, 900, other, 3, 900)).isEqualTo(-1);
          assertThat(CheckedReads.mismatch(section, 3, all, other, 3, 900)).isEqualTo(897);
          content[700] ^= 1;
          assertThat(CheckedReads.mismatch(section, 3, all, other, 3, all)).isEqualTo(697);
        });
  }

  @Test
  void afterItsBudgetOfReadsAFileIsVerifiedByWholeSections() throws IOException {
    onDamaged(
        new Budget(100, Long.MAX_VALUE),
        (checks, section) -> {
          for (int read = 0; read <= 100; read++) {
            assertThat(checks.isSpent()).isFalse();
            CheckedReads.get(section, JAVA_BYTE, read);
          }
          assertThat(checks.isSpent()).isTrue();
          assertRefused(() -> CheckedReads.get(section, JAVA_BYTE, CHUNK));
        });
  }

  @Test
  void theBudgetOfBytesCountsEachChunkOnce() throws IOException {
    onDamaged(
        new Budget(Long.MAX_VALUE, 2 * CHUNK),
        (checks, section) -> {
          for (int offset = 0; offset <= 2 * CHUNK; offset++) {
            assertThat(checks.isSpent()).isFalse();
            CheckedReads.get(section, JAVA_BYTE, offset);
          }
          assertThat(checks.isSpent()).isTrue();
        });
  }

  @Test
  void onlyALargeFileHasABudget() throws IOException {
    try (Arena arena = Arena.ofConfined()) {
      assertThat(Budget.usual(map(file(content), arena))).isEqualTo(Budget.NONE);
      Budget large = Budget.usual(map(file(new byte[33 << 20]), arena));
      assertThat(large.bytes()).isBetween(2L << 20, 3L << 20);
    }
  }
}
