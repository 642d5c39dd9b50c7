package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.DOCS;
import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.files;
import static dev.suffixd.catalog.Folders.put;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A large write to an empty index builds shards before its commit. */
@Timeout(120)
class EarlyBuildsTest {
  private static final WriteOptions ROUNDS = DOCS.withShardSize(2_300_000);
  private static final String[] DOCUMENTS =
      IntStream.range(0, 95)
          .mapToObj(i -> "d" + i + "=" + ("text " + (1000 + i) + " ").repeat(10_000))
          .toArray(String[]::new);

  @TempDir Path folder;
  @AutoClose Catalog catalog;

  @BeforeEach
  void open() {
    catalog =
        Catalog.open(
            folder, CatalogOptions.defaults().withBackground(false).withBuilds(256 << 20, 2));
  }

  private Write startAndAwaitShards() throws InterruptedException {
    Write write = catalog.write(ROUNDS);
    write.delete("absent", true);
    put(write, DOCUMENTS);
    while (files(folder.resolve("shards")).size() < 3) {
      Thread.sleep(10);
    }
    return write;
  }

  @Test
  void theCommitPublishesThemWithTheRestInOrder() throws InterruptedException {
    try (Write write = startAndAwaitShards()) {
      assertThat(catalog.indexes()).isEmpty();
      long[] last = {0, 0};
      WriteResult result =
          write.commit((done, total) -> {
            last[0] = done;
            last[1] = total;
          });
      assertThat(result).isEqualTo(new WriteResult(1, 95, 0, 0, 0, 0));
      assertThat(last).containsExactly(9_500_000, 9_500_000);
    }
    write(catalog, "d3=new");
    catalog.close();
    open();

    List<String> expected = new ArrayList<>(List.of(DOCUMENTS));
    assertThat(read(catalog, "docs@1").equals(expected)).isTrue();
    expected.remove(3);
    expected.add("d3=new");
    assertThat(read(catalog, "docs").equals(expected)).isTrue();
  }

  @Test
  void theyAreDroppedIfAnotherWriteCommitsFirst() throws InterruptedException {
    try (Write write = startAndAwaitShards()) {
      write(catalog, DOCUMENTS[0], "d1=other");
      assertThat(write.commit(Progress.NONE)).isEqualTo(new WriteResult(2, 93, 1, 1, 0, 0));
    }
    assertThat(read(catalog, "docs").equals(List.of(DOCUMENTS))).isTrue();
    assertThat(files(folder.resolve("shards")))
        .hasSameSizeAs(catalog.indexes().getFirst().version().files());
  }

  @Test
  void aWriteThatIsGivenUpOrRefusedLeavesNothing() throws InterruptedException {
    startAndAwaitShards().close();
    assertThat(files(folder.resolve("shards"))).isEmpty();
    try (Write write = startAndAwaitShards()) {
      write.delete("missing", false);
      assertFails(Reason.DOCUMENT_NOT_FOUND, "missing", () -> write.commit(Progress.NONE));
    }
    assertThat(catalog.indexes()).isEmpty();
    assertThat(files(folder.resolve("shards"))).isEmpty();
    assertThat(files(folder.resolve("scratch"))).isEmpty();
  }
}
