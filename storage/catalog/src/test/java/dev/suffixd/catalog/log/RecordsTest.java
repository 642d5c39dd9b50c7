package dev.suffixd.catalog.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.WriteResult;
import dev.suffixd.catalog.spi.Receipt;
import dev.suffixd.shard.documents.Digest;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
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
}
