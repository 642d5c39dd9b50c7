package dev.suffixd.shard.documents;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.TestShards;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;

class DocumentTableTest {
  @TempDir Path folder;

  @Seeded(40)
  void documentsAreFoundByOrdinalNameIdAndPosition(long seed) throws IOException {
    List<byte[]> documents = Texts.ofBytes(new SplittableRandom(seed)).documents(400, 40);

    try (Shard shard = TestShards.open(folder, TestShards.PLAIN, documents)) {
      DocumentTable table = shard.documents();
      int position = 0;
      int lineFeeds = 0;
      for (int ordinal = 0; ordinal < documents.size(); ordinal++) {
        DocumentInfo info = TestShards.info(ordinal, documents.get(ordinal));
        assertEquals(info, table.info(ordinal));
        assertEquals(ordinal, table.find(DocumentName.of(info.name())));
        assertEquals(-1, table.find(DocumentName.of(info.name() + "x")));
        assertEquals(position, table.start(ordinal));
        for (byte symbol : documents.get(ordinal)) {
          assertEquals(ordinal, table.at(position));
          assertEquals(lineFeeds, table.lineFeedsBefore(position));
          if (symbol == '\n') {
            assertEquals(position, table.lineFeed(lineFeeds++));
          }
          position++;
        }
        assertEquals(ordinal, table.at(position++));
      }
      assertEquals(Integer.MAX_VALUE, table.lineFeed(lineFeeds));
    }
  }
}
