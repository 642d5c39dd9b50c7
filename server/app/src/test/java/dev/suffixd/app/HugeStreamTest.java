package dev.suffixd.app;

import static dev.suffixd.testing.Texts.utf8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.client.Document;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.OccurrenceBatch;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.Order;
import dev.suffixd.client.Put;
import dev.suffixd.client.Query;
import dev.suffixd.client.StopReason;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Summary;
import dev.suffixd.client.Write;
import dev.suffixd.client.WriteOptions;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(600)
@Tag("slow")
class HugeStreamTest {
  private static final int DOCUMENTS = 20;
  private static final int EACH = 1_000_000;
  private static final long TOTAL = (long) DOCUMENTS * EACH;

  @TempDir static Path folder;

  /** Each document has an {@code a} at every even position, and nowhere else. */
  @BeforeAll
  static void write() {
    Texts texts = new Texts(new SplittableRandom(1), utf8("bcd"));
    try (FolderConnection local = FolderConnection.forWriting(Settings.of(folder));
        Write write =
            SuffixdClient.using(local.channel())
                .write(
                    "docs",
                    WriteOptions.DEFAULT
                        .withCreate(IndexSettings.DEFAULT)
                        .withShardSize(12 * EACH))) {
      for (int document = 0; document < DOCUMENTS; document++) {
        byte[] text = texts.symbols(2 * EACH);
        IntStream.range(0, EACH).forEach(i -> text[2 * i] = 'a');
        write.put(Put.named("d" + document), text);
      }
      write.commit();
    }
  }

  /** As messages, the occurrences would take more than the server's memory. */
  @ParameterizedTest
  @EnumSource(Order.class)
  void twentyMillionOccurrencesReachASlowClientOnceEachThoughTheServerIsKilled(Order order)
      throws Exception {
    BitSet seen = new BitSet();
    long received = 0;
    ServerProcess server = new ServerProcess(folder, "127.0.0.1:0", "256m");
    boolean killed = false;
    try (SuffixdClient client = SuffixdClient.connect(server.address);
        Occurrences found =
            client.locate(
                "docs", Query.of("a"), LocateOptions.DEFAULT.withOrder(order).withLines())) {
      assertEquals(TOTAL, found.total());
      for (OccurrenceBatch batch : (Iterable<OccurrenceBatch>) found.batches()::iterator) {
        Thread.sleep(received == 0 ? 4000 : 10);
        Document[] documents = batch.documents();
        int[] starts = batch.starts();
        for (int i = 0; i < starts.length; i++, received++) {
          int number = (int) documents[i].id() * EACH + starts[i] / 2;
          assertTrue(
              starts[i] % 2 == 0
                  && !seen.get(number)
                  && (order == Order.INDEX
                      || number == (order == Order.NEWEST ? TOTAL - 1 - received : received)));
          seen.set(number);
        }
        if (!killed && received > TOTAL * 2 / 5) {
          assertTrue(server.isAlive());
          server.close();
          server = new ServerProcess(folder, server.address, "256m");
          killed = true;
        }
      }
      assertEquals(new Summary(TOTAL, StopReason.COMPLETE), found.summary());
    } finally {
      server.close();
    }
    assertEquals(TOTAL, seen.nextClearBit(0));
  }
}
