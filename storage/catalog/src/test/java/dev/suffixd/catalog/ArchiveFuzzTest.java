package dev.suffixd.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.archive.Forgery;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.testing.Fuzz;
import dev.suffixd.testing.Mutations;
import dev.suffixd.testing.StoredBytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("fuzz")
class ArchiveFuzzTest {
  /** Of the manifest's length, which its checksum and its fields follow. */
  private static final int LENGTH_AT = 20;

  private static final int FIELDS_AT = LENGTH_AT + 8;

  private record Sample(byte[] archive, List<StoredFile> files, List<String> documents) {}

  @TempDir Path folder;

  @Test
  void anyArchiveIsRefusedOrMakesASoundIndex() throws IOException, InterruptedException {
    try (Catalog catalog = Catalog.open(Faults.unsynced(folder), Faults.QUIET)) {
      List<Sample> samples = new ArrayList<>();
      for (Layout layout : Layout.values()) {
        samples.add(sample(catalog, layout));
      }
      assertThat(Fuzz.run(300, seed -> tryArchive(catalog, samples, new SplittableRandom(seed))))
          .contains("INVALID_ARCHIVE", "imported");
      Faults.assertNoLeftovers(catalog, folder);
    }
  }

  private Sample sample(Catalog catalog, Layout layout) throws IOException {
    String index = layout.toString();
    WriteOptions options =
        WriteOptions.to(index)
            .creating(WantedSettings.of(ShardFormat.of(Alphabet.BYTES, layout, null, null)));
    Folders.write(catalog, options, "a=one", "b=" + "two lines\n".repeat(30), "empty=");
    Folders.write(catalog, options, "a=three", "c=four");
    return new Sample(
        Forgery.withDeletions(catalog.index(index), folder.resolve("shards")),
        catalog.index(index).version().files(),
        Folders.read(catalog, index));
  }

  private static String tryArchive(Catalog catalog, List<Sample> samples, SplittableRandom random) {
    Sample sample = samples.get(random.nextInt(samples.size()));
    boolean forged = random.nextInt(4) > 0;
    boolean trust = random.nextInt(4) == 0;
    byte[] archive =
        forged ? forge(random, sample) : Mutations.of(random, sample.archive(), List.of());
    try {
      catalog.importIndex("copy", new ByteArrayInputStream(archive), trust, 0, Progress.NONE);
    } catch (DatabaseException e) {
      if (!Set.of(Reason.INVALID_ARCHIVE, Reason.FORMAT_TOO_NEW, Reason.FORMAT_TOO_OLD)
          .contains(e.reason())) {
        throw e;
      }
      return e.reason().name();
    }
    try {
      if (!forged) {
        assertThat(Folders.read(catalog, "copy")).isEqualTo(sample.documents());
      } else if (!trust) {
        assertThat(catalog.verify(IndexRef.parse("copy"), true, Progress.NONE).damage()).isEmpty();
        Folders.write(catalog, WriteOptions.to("copy"), "c=five");
        catalog.merge("copy", 0, Progress.NONE);
        assertThat(Folders.read(catalog, "copy")).endsWith("c=five");
      }
      return "imported";
    } finally {
      catalog.drop("copy", Monitor.NONE);
    }
  }

  /** Changes the manifest or one file, under right checksums. */
  private static byte[] forge(SplittableRandom random, Sample sample) {
    byte[] archive = sample.archive().clone();
    ByteBuffer fields = ByteBuffer.wrap(archive);
    int length = fields.getInt(LENGTH_AT);
    if (random.nextInt(3) == 0) {
      Mutations.overwrite(random, archive, FIELDS_AT, FIELDS_AT + length);
      fields.putInt(LENGTH_AT + 4, StoredBytes.crc(archive, FIELDS_AT, length));
    } else {
      int file = random.nextInt(sample.files().size());
      int from =
          FIELDS_AT
              + length
              + sample.files().stream().limit(file).mapToInt(before -> (int) before.bytes()).sum();
      new StoredBytes(archive, from, from + (int) sample.files().get(file).bytes()).forge(random);
    }
    return archive;
  }
}
