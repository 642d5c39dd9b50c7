package dev.suffixd.shard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.shard.build.ShardBuilder;
import dev.suffixd.shard.documents.DocumentInfo;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.read.Codecs;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.succinct.Wavelet;
import dev.suffixd.succinct.WaveletTree;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shards that are large enough for helpers. */
class BuildThreadsTest {
  private static final int SYMBOLS = 300_000;
  private static final ShardFormat USUAL =
      ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, null, null);
  private static final List<ShardFormat> FORMATS =
      List.of(
          USUAL,
          USUAL.withListing(true),
          ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, Tree.SADAKANE, Lcp.DIRECT),
          ShardFormat.of(Alphabet.BYTES, Layout.SMALL, null, null),
          ShardFormat.of(Alphabet.BYTES, Layout.FAST, Tree.CHILD_TABLE, null),
          ShardFormat.of(Alphabet.BYTES, Layout.WORDS, null, null),
          ShardFormat.of(Alphabet.TOKENS, Layout.FAST, Tree.RMQ, Lcp.COMPACT));

  @TempDir Path folder;

  @Seeded(7)
  void theFileIsTheSameWithAnyThreads(long seed) throws IOException {
    ShardFormat format = FORMATS.get(Math.floorMod(seed, FORMATS.size()));
    byte[] text = text(seed, SYMBOLS * format.alphabet().width());
    ByteArrayOutputStream alone = new ByteArrayOutputStream();
    ByteArrayOutputStream helped = new ByteArrayOutputStream();
    build(format, text, new BuildThreads(1), Monitor.NONE, alone);
    build(format, text, new BuildThreads(4), Monitor.NONE, helped);
    assertArrayEquals(alone.toByteArray(), helped.toByteArray());
  }

  @Seeded(6)
  void lcpValuesThatWereComputedInPartsAgreeWithComparingSuffixes(long seed) throws IOException {
    byte[] text = text(seed, SYMBOLS);
    Path file = folder.resolve("shard" + seed);
    try (OutputStream out = Files.newOutputStream(file)) {
      ShardFormat format =
          ShardFormat.of(
              Alphabet.BYTES, seed % 2 == 0 ? Layout.FAST : Layout.BALANCED, null, Lcp.DIRECT);
      build(format, text, new BuildThreads(3), Monitor.NONE, out);
    }
    try (Shard shard = Shard.open(file, TestShards.ID)) {
      LcpArray lcp = shard.lcp().orElseThrow();
      for (int row = 1; row <= SYMBOLS; row++) {
        int a = shard.suffixArray().position(row - 1);
        int b = shard.suffixArray().position(row);
        assertEquals(Arrays.mismatch(text, a, SYMBOLS, text, b, SYMBOLS), lcp.get(row));
      }
    }
  }

  @Test
  void aHelperWritesTheLayoutAndOnlyTheBuildersThreadReports() throws IOException {
    Set<Thread> reporting = ConcurrentHashMap.newKeySet();
    Set<Thread> writing = ConcurrentHashMap.newKeySet();
    AtomicLong reported = new AtomicLong();
    Monitor monitor =
        units -> {
          reporting.add(Thread.currentThread());
          reported.addAndGet(units);
        };
    build(
        USUAL,
        noise(),
        new BuildThreads(2),
        monitor,
        onWrite(() -> writing.add(Thread.currentThread())));
    assertThat(reporting).containsExactly(Thread.currentThread());
    assertThat(reported.get()).isEqualTo(noise().length);
    assertThat(writing.size()).isGreaterThan(1);
  }

  @Test
  void randomBytesFitInTheMemoryOfTheLayout() {
    int[] symbols = new SplittableRandom(1).ints(SYMBOLS, 0, 256).toArray();
    int[] frequencies = new int[256];
    for (int symbol : symbols) {
      frequencies[symbol]++;
    }
    try (Arena arena = Arena.ofConfined()) {
      Wavelet.Builder tree = WaveletTree.builder(frequencies, false, arena);
      tree.add(symbols, SYMBOLS);
      long rawAndFinished = SYMBOLS + tree.build().segment().byteSize();
      assertThat(rawAndFinished)
          .isLessThan((long) Codecs.current(USUAL).layout().memoryPerRow() * SYMBOLS);
    }
  }

  @Test
  void aCancelledBuildGivesBackItsThreads() throws IOException {
    byte[] text = text(2, SYMBOLS);
    for (int percent = 50; percent < 80; percent += 7) {
      BuildThreads threads = new BuildThreads(3);
      AtomicLong left = new AtomicLong(SYMBOLS / 100L * percent);
      Monitor cancelling =
          units -> {
            if (left.addAndGet(-units) < 0) {
              throw new ArithmeticException();
            }
          };
      assertThrows(
          ArithmeticException.class,
          () -> build(USUAL, text, threads, cancelling, OutputStream.nullOutputStream()));
      assertEquals(3, Stream.generate(threads::borrow).takeWhile(spare -> spare).count());
    }
  }

  @Test
  void aHelpersFailedWriteFailsTheBuild() {
    Thread builder = Thread.currentThread();
    OutputStream failing =
        onWrite(() -> {
          if (!Thread.currentThread().equals(builder)) {
            throw new IOException("full");
          }
        });
    IOException thrown =
        assertThrows(
            IOException.class,
            () -> build(USUAL, noise(), new BuildThreads(2), Monitor.NONE, failing));
    assertEquals("full", thrown.getMessage());
  }

  /** Returns words, with copies long enough to cross from one part into the next. */
  private static byte[] text(long seed, int length) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] text = new Texts(random, Texts.utf8("ab c")).symbols(length);
    for (int copy = 0; copy < 8; copy++) {
      int count = random.nextInt(length / 20);
      System.arraycopy(
          text, random.nextInt(length - count), text, random.nextInt(length - count), count);
    }
    return text;
  }

  /** Returns a text whose layout is more than a writer buffers. It lacks one byte value. */
  private static byte[] noise() {
    byte[] text = new byte[2_200_000];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) random.nextInt(255);
    }
    return text;
  }

  private static OutputStream onWrite(BuildWorkers.Task action) {
    return new OutputStream() {
      @Override
      public void write(int symbol) throws IOException {
        action.run();
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        action.run();
      }
    };
  }

  private static void build(
      ShardFormat format, byte[] text, BuildThreads threads, Monitor monitor, OutputStream out)
      throws IOException {
    DocumentInfo info = TestShards.info(0, text, format.alphabet().width());
    ShardSize size = new ShardSize(1, info.length(), 100);
    try (ShardBuilder builder =
        new ShardBuilder(Codecs.current(format), size, 0, info.id(), threads, monitor)) {
      builder.add(info, new ByteArrayInputStream(text));
      builder.write(Channels.newChannel(out), TestShards.ID);
    }
  }
}
