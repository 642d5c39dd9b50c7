package dev.suffixd.shard;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.shard.documents.Deletions;
import dev.suffixd.shard.documents.DocumentName;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.Checksums;
import dev.suffixd.shard.file.ShardFileException;
import dev.suffixd.shard.file.ShardFileException.Fault;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.StoredBytes;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShardFileTest {
  @TempDir Path folder;
  private Path file;
  private byte[] whole;

  @BeforeEach
  void write() throws IOException {
    file = folder.resolve("a.shard");
    TestShards.write(file, TestShards.PLAIN, List.of(Texts.utf8("one\ntwo"), Texts.utf8("three")));
    whole = Files.readAllBytes(file);
  }

  @Test
  void theDocumentListingIsCheckedAndOpenedOnlyOnce() throws IOException {
    try (Shard shard =
        TestShards.open(folder, TestShards.PLAIN.withListing(true), List.of(Texts.utf8("one")))) {
      assertThat(shard.listing()).isSameAs(shard.listing());
    }
  }

  @Test
  void aPassOverOtherBytesThanTheMappedOnesFindsEveryFlippedByte() throws IOException {
    Checksums.check(file, TestShards.ID, true, () -> new ByteArrayInputStream(whole));
    for (int i = 0; i < whole.length; i++) {
      byte[] onDisk = whole.clone();
      onDisk[i] ^= 4;
      assertFault(
          Fault.DAMAGED,
          () -> Checksums.check(file, TestShards.ID, true, () -> new ByteArrayInputStream(onDisk)));
    }
  }

  @Test
  void everyFlippedByteIsFoundAndNamesTheFile() throws IOException {
    for (int i = 0; i < whole.length; i++) {
      byte[] damaged = whole.clone();
      damaged[i] ^= 4;
      Files.write(file, damaged);
      assertFault(Fault.DAMAGED, this::openAndReadAll);
      assertFault(
          Fault.DAMAGED,
          () -> {
            try (Shard shard = TestShards.openByChunks(file)) {
              readAll(shard);
            }
          });
    }
  }

  @Test
  void everyCutIsFound() throws IOException {
    for (int length = 0; length < whole.length; length += 7) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertFault(Fault.DAMAGED, this::openAndReadAll);
    }
  }

  @Test
  void missingOrSwappedFileIsDamage() throws IOException {
    assertFault(Fault.DAMAGED, () -> Shard.open(file, new UUID(9, 9)));
    assertFault(Fault.DAMAGED, () -> Deletions.read(file, TestShards.ID, 2));
    Files.delete(file);
    assertFault(Fault.DAMAGED, this::openAndReadAll);
  }

  @ParameterizedTest
  @CsvSource({"0, TOO_OLD", "3, TOO_NEW"})
  void otherFormatsAreToldFromDamage(int format, Fault fault) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(whole).order(LITTLE_ENDIAN).putInt(8, format);
    CRC32C crc = new CRC32C();
    crc.update(whole, 0, 60);
    Files.write(file, bytes.putInt(60, (int) crc.getValue()).array());

    assertFault(fault, this::openAndReadAll);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.5, 0.9999})
  void fileCutUnderItsMappingFailsTheRead(double share) throws IOException {
    byte[] text = new Texts(new SplittableRandom(1), Texts.utf8("abcdef\n")).symbols(300_000);
    TestShards.write(file, TestShards.PLAIN, List.of(text));
    try (Shard warm = Shard.open(file, TestShards.ID);
        Shard cold = Shard.open(file, TestShards.ID);
        Shard byChunks = TestShards.openByChunks(file);
        FileChannel channel = FileChannel.open(file, WRITE)) {
      readAll(warm);
      assertEquals(1, byChunks.documents().count());
      channel.truncate((long) (channel.size() * share));

      assertFault(Fault.DAMAGED, () -> readAll(warm));
      assertFault(Fault.DAMAGED, () -> readAll(cold));
      assertFault(Fault.DAMAGED, () -> readAll(byChunks));
    }
  }

  @Test
  void sectionsAreCheckedOnlyWhenUsed() throws IOException {
    int label = new String(whole, ISO_8859_1).indexOf("/source");
    whole[label] ^= 1;
    Files.write(file, whole);

    try (Shard shard = Shard.open(file, TestShards.ID)) {
      Patterns patterns = Patterns.of(List.of(Texts.utf8("e")), Alphabet.BYTES);
      assertEquals(3, RowRange.size(shard.suffixArray().find(patterns, Monitor.NONE)[0]));
      assertFault(Fault.DAMAGED, () -> shard.documents().name(0));
    }
  }

  @Test
  void aCodecOfALaterReleaseIsToldFromDamage() throws IOException {
    whole[new String(whole, ISO_8859_1).indexOf("standard-2") + 9] = '9';
    new StoredBytes(whole, 0, whole.length).mend();
    Files.write(file, whole);
    assertFault(Fault.TOO_NEW, this::openAndReadAll);
  }

  @Test
  void theIdsAreRelativeToTheBaseThatAShardIsOpenedWith() throws IOException {
    try (Shard shard = Shard.open(file, TestShards.ID, 70)) {
      assertThat(List.of(shard.documents().id(0), shard.documents().id(1)))
          .containsExactly(70L, 73L);
    }
  }

  private void assertFault(Fault fault, Executable action) {
    ShardFileException e = assertThrows(ShardFileException.class, action);
    assertEquals(fault, e.fault());
    assertThat(e).hasMessageContaining(file.toString());
  }

  private void openAndReadAll() throws IOException {
    try (Shard shard = Shard.open(file, TestShards.ID)) {
      readAll(shard);
    }
  }

  private static void readAll(Shard shard) {
    shard.read(() -> {
      DocumentTable table = shard.documents();
      int[] rows = IntStream.range(0, (int) shard.size().rows()).toArray();
      shard.suffixArray().positions(rows, rows.length);
      shard.suffixArray().find(Patterns.of(List.of(Texts.utf8("e")), Alphabet.BYTES), Monitor.NONE);
      shard.text().extract(TestShards.everything(table));
      shard.suffixArray().rows(TestShards.everything(table));
      return table.metadataIndex().keys()
          + table.lineFeed(0)
          + table.find(DocumentName.of(table.info(0).name()));
    });
  }
}
