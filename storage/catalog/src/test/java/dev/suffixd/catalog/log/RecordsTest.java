package dev.suffixd.catalog.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.WriteResult;
import dev.suffixd.catalog.spi.Receipt;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.documents.Digest;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RecordsTest {
  /** Receipts expire, so a release's stored data folder cannot hold their format. */
  @Test
  void aReceiptOfFormatOneIsRead() throws IOException {
    ByteBuffer stored = ByteBuffer.allocate(9 * Long.BYTES);
    stored.asLongBuffer().put(new long[] {1, 2, 3, 4, 5, 6, 7, 8, 9});

    assertThat(Records.readReceipt(new DataInputStream(new ByteArrayInputStream(stored.array()))))
        .isEqualTo(
            new Receipt(
                Instant.ofEpochMilli(1), new Digest(2, 3), new WriteResult(4, 5, 6, 7, 8, 9)));
  }

  private static final ShardEntry SHARD =
      ShardEntry.whole(new StoredFile("a.shard", new UUID(1, 2), 3), new ShardSize(4, 5, 6), 7, 8);
  private static final Version VERSION =
      Version.empty(Instant.EPOCH).next(Version.Cause.WRITE, Instant.EPOCH, 11, List.of(SHARD));

  /** Returns a version whose one shard has so many more bytes of fields, under a revision. */
  private static DataInputStream changed(int more, int revision) {
    byte[] stored = Records.encode(VERSION, Records::writeVersion);
    int shard = new String(stored, ISO_8859_1).indexOf("a.shard") - Short.BYTES - 5;
    ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(stored, stored.length + more));
    bytes.putInt(1, bytes.getInt(1) + more).put(shard, (byte) revision);
    bytes.putInt(shard + 1, bytes.getInt(shard + 1) + more);
    return new DataInputStream(new ByteArrayInputStream(bytes.array()));
  }

  @Test
  void aFieldOfALaterReleaseIsPassedOver() throws IOException {
    DataInputStream in = changed(13, 1);
    assertThat(Records.readVersion(in)).isEqualTo(VERSION);
    assertThat(in.available()).isZero();
  }

  @Test
  void aFieldThatAnEarlierReleaseLackedHasItsDefault() throws IOException {
    assertThat(Records.readVersion(changed(-Long.BYTES, 1)).shards())
        .containsExactly(ShardEntry.whole(SHARD.file(), SHARD.size(), 0, SHARD.cap()));
  }

  @Test
  void aRecordThatNeedsALaterReleaseIsRefused() {
    assertThatThrownBy(() -> Records.readVersion(changed(13, 2)))
        .isInstanceOfSatisfying(
            DatabaseException.class, e -> assertThat(e.reason()).isEqualTo(Reason.FORMAT_TOO_NEW));
  }
}
