package dev.suffixd.catalog;

import static dev.suffixd.catalog.Folders.DOCS;
import static dev.suffixd.catalog.Folders.assertFails;
import static dev.suffixd.catalog.Folders.read;
import static dev.suffixd.catalog.Folders.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.Monitor;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Expected versions and request ids. */
class ConditionalWriteTest extends ClockedCatalog {
  private static final WriteOptions ONCE = DOCS.withRequestId("once");

  @Test
  void onlyMergesMayFollowTheExpectedVersion() {
    write(catalog, DOCS.expecting(0), "a=1");
    write(catalog, DOCS.expecting(1), "b=2");
    assertEquals(3, catalog.merge("docs", 0, Progress.NONE).version().number());
    for (long wrong : new long[] {0, 1, 4, -1}) {
      assertFails(
          Reason.VERSION_CONFLICT,
          "at version 3",
          () -> write(catalog, DOCS.expecting(wrong), "c=3"));
    }
    assertEquals(4, write(catalog, DOCS.expecting(2), "d=4").version());
    assertThat(read(catalog, "docs")).containsExactly("a=1", "b=2", "d=4");
  }

  @Test
  void restoreIsConditionalAndIsItselfChange() {
    write(catalog, "a=1");
    write(catalog, "a=2");
    IndexRef first = IndexRef.parse("docs@1");
    assertFails(
        Reason.VERSION_CONFLICT,
        "at version 2",
        () -> catalog.restore(first, OptionalLong.of(1), Monitor.NONE));
    catalog.restore(first, OptionalLong.of(2), Monitor.NONE);
    assertFails(
        Reason.VERSION_CONFLICT, "at version 3", () -> write(catalog, DOCS.expecting(2), "b=1"));
    assertThat(read(catalog, "docs")).containsExactly("a=1");
  }

  @Test
  void retryGetsTheFirstAnswerAlsoAfterRestart() {
    WriteResult first = write(catalog, ONCE.expecting(0), "a=1");
    write(catalog, "a=2");
    assertEquals(first, write(catalog, ONCE.expecting(0), "a=1"));
    restart();
    assertEquals(first, write(catalog, ONCE.expecting(0), "a=1"));
    assertThat(read(catalog, "docs")).containsExactly("a=2");
  }

  @Test
  void writeThatChangedNothingIsRememberedToo() {
    write(catalog, "a=1");
    assertEquals(new WriteResult(1, 0, 0, 1, 0, 0), write(catalog, ONCE, "a=1"));
    write(catalog, "a=2");
    assertEquals(1, write(catalog, ONCE, "a=1").version());
    assertThat(read(catalog, "docs")).containsExactly("a=2");
  }

  @Test
  void failedWriteDoesNotUseUpItsId() {
    write(catalog, "a=1");
    assertFails(
        Reason.VERSION_CONFLICT, "expected", () -> write(catalog, ONCE.expecting(0), "b=1"));
    assertEquals(2, write(catalog, ONCE, "c=1").version());
  }

  @Test
  void idWithOtherChangesIsRefused() {
    Put put = Put.of("a", Put.Mode.REPLACE);
    commit(ONCE, write -> write.put(put));
    List<Consumer<Write>> others =
        List.of(
            write -> write.put(Put.of("b", Put.Mode.REPLACE)),
            write -> write.put(new Put("a", "source", "", Put.Mode.REPLACE, "", false)),
            write -> write.put(new Put("a", "", "{\"k\":1}", Put.Mode.REPLACE, "", false)),
            write -> write.delete("a", false),
            write -> {
              write.put(put);
              write.append(new byte[1]);
            },
            write -> {
              write.put(put);
              write.sweep(new Sweep("/", "", Set.of()));
            });
    for (Consumer<Write> other : others) {
      assertFails(Reason.REQUEST_ID_REUSED, "'once'", () -> commit(ONCE, other));
    }
    assertThat(kept()).containsExactly(1L);
  }

  @Test
  void idIsRememberedForOneDay() {
    write(catalog, ONCE, "a=1");
    write(catalog, "a=2");
    pass(Duration.ofHours(24));
    prune(new Retention(0, Duration.ZERO));
    assertEquals(1, write(catalog, ONCE, "a=1").version());
    pass(Duration.ofSeconds(1));
    prune(Retention.DEFAULT);
    assertEquals(3, write(catalog, ONCE, "a=1").version());
  }
}
