package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.DOCS;
import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.archive.Forgery;
import dev.suffixd.catalog.log.Edits;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.shard.Monitor;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The records of the folders that were added to an index. */
class SourceFoldersTest extends ClockedCatalog {
  private static final SourceFolder A =
      new SourceFolder("/a/é", "a/", "csv", "{\"text\": [\"t\"]}", "{\"lang\": \"😀\"}");
  private static final SourceFolder B = prefixed("/b", "");

  private static SourceFolder prefixed(String path, String prefix) {
    return new SourceFolder(path, prefix, "", "", "");
  }

  /** Returns a record of 256 KiB, of which 64 fill an index. */
  private static SourceFolder largest(int number) {
    return prefixed("/" + (100 + number), "p".repeat((256 << 10) - 24));
  }

  private WriteResult remember(SourceFolder... folders) {
    return commit(DOCS, write -> List.of(folders).forEach(write::remember));
  }

  private List<SourceFolder> folders() {
    return catalog.folders("docs");
  }

  @Test
  void recordsAreStoredReplacedAndForgottenWithoutAVersion() {
    write(catalog, "a=1");
    assertThat(remember(B, A)).isEqualTo(new WriteResult(1, 0, 0, 0, 0, 0));
    restart();
    assertThat(folders()).containsExactly(A, B);

    commit(
        DOCS,
        write -> {
          write.forget(A.path());
          write.forget("/absent");
          write.remember(prefixed("/b", "new/"));
        });

    try (Catalog reader = openReader()) {
      assertThat(reader.folders("docs")).containsExactly(prefixed("/b", "new/"));
    }
    assertThat(kept()).containsExactly(1L);
  }

  @Test
  void theLastChangeToAPathCountsAlsoInAWriteThatMakesTheIndex() {
    commit(
        DOCS,
        write -> {
          write.remember(B);
          write.forget(A.path());
          write.remember(A);
          write.forget(B.path());
        });

    assertThat(folders()).containsExactly(A);
    assertThat(kept()).containsExactly(0L);
  }

  @Test
  void anUnchangedRecordWritesNothing() throws IOException {
    remember(A);
    String writes = Files.readString(folder.resolve("catalog.writes"));
    remember(A);
    commit(DOCS, write -> write.forget("/absent"));

    assertThat(folder.resolve("catalog.writes")).hasContent(writes);
  }

  @Test
  void aWriteThatFailsOrIsAbandonedStoresNoRecord() {
    write(catalog, "a=1");
    try (Write write = catalog.write(DOCS)) {
      write.remember(A);
    }
    Consumer<Write> failing =
        write -> {
          write.remember(A);
          write.delete("absent", false);
        };
    assertFails(Reason.DOCUMENT_NOT_FOUND, "absent", () -> commit(DOCS, failing));
    assertFails(
        Reason.VERSION_CONFLICT, "", () -> commit(DOCS.expecting(7), write -> write.remember(A)));

    assertThat(folders()).isEmpty();
  }

  @Test
  void aRetryIsNotAppliedAgainAndMustSendTheSameRecords() {
    WriteOptions once = DOCS.withRequestId("once");
    write(catalog, "a=1");
    commit(once, write -> write.remember(B));
    remember(prefixed("/b", "later/"));
    commit(once, write -> write.remember(B));
    assertThat(folders()).containsExactly(prefixed("/b", "later/"));

    for (SourceFolder other :
        List.of(
            prefixed("/c", ""),
            prefixed("/b", "x"),
            new SourceFolder("/b", "", "x", "", ""),
            new SourceFolder("/b", "", "", "{}", ""),
            new SourceFolder("/b", "", "", "", "{}"))) {
      assertFails(
          Reason.REQUEST_ID_REUSED, "once", () -> commit(once, write -> write.remember(other)));
    }
    WriteOptions twice = DOCS.withRequestId("twice");
    commit(twice, write -> write.forget("/b"));
    assertFails(
        Reason.REQUEST_ID_REUSED, "twice", () -> commit(twice, write -> write.forget("/c")));
  }

  @Test
  void upkeepLeavesRecordsAlone() {
    write(catalog, "a=1", "b=2");
    write(catalog, "c=3");
    remember(A);
    catalog.merge("docs", 0, Progress.NONE);
    catalog.restore(IndexRef.parse("docs@1"), OptionalLong.empty(), Monitor.NONE);
    catalog.purge("docs", List.of("b"), false, false, Progress.NONE);
    prune(Faults.NOTHING);
    restart();

    assertThat(Folders.read(catalog, "docs")).containsExactly("a=1");
    assertThat(folders()).containsExactly(A);
  }

  @Test
  void recordsGoIntoAnArchiveAndNotToALaterIndexOfTheSameName() {
    write(catalog, "a=1");
    remember(A, largest(0));
    byte[] archive = Faults.export(catalog, "docs");
    catalog.drop("docs", Monitor.NONE);
    assertFails(Reason.INDEX_NOT_FOUND, "docs", this::folders);
    write(catalog, "a=2");
    Faults.importAs(catalog, "copy", archive);

    assertThat(folders()).isEmpty();
    assertThat(catalog.folders("copy")).containsExactly(largest(0), A);
  }

  @Test
  void anArchiveWithABadRecordIsRefused() {
    write(catalog, "a=1");
    for (SourceFolder bad :
        List.of(
            prefixed("relative", ""),
            new SourceFolder("/a", "", "", "", "[]"),
            prefixed("/a", "p".repeat(300_000)))) {
      byte[] archive = Forgery.withFolder(catalog.index("docs"), bad);
      assertFails(Reason.INVALID_ARCHIVE, "", () -> Faults.importAs(catalog, "copy", archive));
    }
    Faults.importAs(catalog, "copy", Forgery.withFolder(catalog.index("docs"), A));
    assertThat(catalog.folders("copy")).containsExactly(A);
  }

  @Test
  void aClustersEntriesAndCheckpointsCarryRecords() {
    remember(A);
    Index index = catalog.index("docs").index();
    byte[] checkpoint = catalog.member().checkpoint();
    catalog
        .member()
        .follow(
            Edits.encode(
                List.of(
                    new VersionLog.RemoveFolder(index, A.path()),
                    new VersionLog.SetFolder(index, B))));
    assertThat(folders()).containsExactly(B);

    catalog.member().restore(checkpoint);

    assertThat(folders()).containsExactly(A);
  }

  @Test
  void aBadRecordIsRefusedWithoutQuotingItsJson() {
    assertFails(Reason.INVALID_REQUEST, "absolute path", () -> remember(prefixed("b", "")));
    assertFails(
        Reason.INVALID_REQUEST, "absolute path", () -> commit(DOCS, write -> write.forget("")));
    for (String json : List.of("[\"secret\"]", "{secret}", "{} \"secret\"", " ")) {
      SourceFolder options = new SourceFolder("/b", "", "", json, "");
      SourceFolder metadata = new SourceFolder("/b", "", "", "", json);
      assertThat(assertFails(Reason.INVALID_REQUEST, "options field of", () -> remember(options)))
          .hasMessageNotContaining("secret");
      assertThat(assertFails(Reason.INVALID_REQUEST, "metadata of", () -> remember(metadata)))
          .hasMessageNotContaining("secret");
    }
    SourceFolder deep = new SourceFolder("/b", "", "", "", nested(501));
    assertThat(assertFails(Reason.LIMIT_EXCEEDED, "500 levels", () -> remember(deep)))
        .hasMessageEndingWith("flatten it");
    assertThat(catalog.indexes()).isEmpty();

    remember(new SourceFolder("/b", "", "", "{}", nested(500)));
    assertThat(folders()).hasSize(1);
  }

  private static String nested(int levels) {
    return "{\"a\":".repeat(levels) + "1" + "}".repeat(levels);
  }

  @Test
  void aRecordAWriteAndAnIndexEachHaveALimit() {
    SourceFolder tooLarge = new SourceFolder("/100", largest(0).prefix(), "", "{}", "");
    assertFails(Reason.LIMIT_EXCEEDED, "256 KiB", () -> remember(tooLarge));
    Consumer<Write> fill = write -> IntStream.range(0, 64).forEach(i -> write.remember(largest(i)));
    assertFails(
        Reason.LIMIT_EXCEEDED,
        "send fewer",
        () -> commit(DOCS, fill.andThen(write -> write.remember(B))));
    commit(DOCS, fill.andThen(write -> write.remember(largest(0))));
    assertFails(Reason.LIMIT_EXCEEDED, "forget some", () -> remember(B));

    commit(
        DOCS,
        write -> {
          write.remember(B);
          write.forget("/100");
        });

    assertThat(folders()).extracting(SourceFolder::path).hasSize(64).endsWith("/163", "/b");
  }
}
