package dev.suffixd.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What a write does to the documents that it does not name. */
class SweepTest extends ClockedCatalog {
  private static Put record(String name, String source) {
    return new Put(name, source, "", Put.Mode.REFRESH, "", false);
  }

  private static Put whole(String name, String source) {
    return new Put(name, source, "", Put.Mode.REFRESH, "", true);
  }

  private WriteResult put(Put... puts) {
    return commit(Folders.DOCS, write -> List.of(puts).forEach(write::put));
  }

  private WriteResult sweep(Sweep sweep, Put... puts) {
    return commit(
        Folders.DOCS,
        write -> {
          List.of(puts).forEach(write::put);
          write.sweep(sweep);
        });
  }

  private List<String> names() {
    return Folders.read(catalog, "docs").stream().map(text -> text.replace("=", "")).toList();
  }

  @Test
  void sweepCoversOnlyWhatIsUnderItsPath() {
    put(
        record("self", "/a"),
        record("deep", "/a/x/y"),
        record("named", "/a/z"),
        record("beside", "/ab"),
        record("other", "/b/a"),
        record("none", ""));
    assertEquals(
        new WriteResult(2, 0, 0, 1, 2, 0),
        sweep(new Sweep("/a", "", Set.of()), record("named", "/a/z")));
    assertThat(names()).containsExactly("named", "beside", "other", "none");
    sweep(new Sweep("/", "", Set.of()));
    assertThat(names()).containsExactly("none");
  }

  @Test
  void sweepKeepsToItsNamesAndSparesSources() {
    put(record("n/1", "/a/1"), record("n/2", "/a/2"), record("nn/3", "/a/3"));
    Sweep sweep = new Sweep("/a", "n", Set.of("/a/2"));
    assertEquals(1, sweep(sweep).removed());
    assertThat(names()).containsExactly("n/2", "nn/3");
    assertEquals(new WriteResult(2, 0, 0, 0, 0, 0), sweep(sweep));
  }

  @Test
  void recordMovesOnlyFromSweptSources() {
    put(record("r", "/a/1"));
    Put moved = record("r", "/a/2");
    for (Sweep sweep :
        List.of(new Sweep("/a/2", "", Set.of()), new Sweep("/a", "", Set.of("/a/1")))) {
      assertThat(assertThrows(DatabaseException.class, () -> sweep(sweep, moved)))
          .hasMessageContaining("/a/1");
    }
    assertEquals(new WriteResult(2, 0, 1, 0, 0, 0), sweep(new Sweep("/a", "", Set.of()), moved));
    assertThat(names()).containsExactly("r");
  }

  @Test
  void wholeFileReplacesItselfUnderAnotherPathButNoRecords() {
    put(record("r1", "/f"), record("r2", "/f"), whole("g", "/g"));
    assertEquals(new WriteResult(2, 1, 0, 0, 0, 2), put(whole("f", "/f")));
    assertEquals(new WriteResult(3, 0, 1, 0, 0, 0), put(whole("../g", "/g")));
    assertThat(names()).containsExactly("r1", "r2", "f", "../g");
  }

  @Test
  void recordsThatLeftTheirSourceStayAndAreCounted() {
    put(record("r1", "/f"), record("r2", "/f"), record("s", "/g"));
    assertEquals(new WriteResult(2, 1, 0, 1, 0, 1), put(record("r1", "/f"), record("r3", "/f")));
    assertThat(names()).containsExactly("r1", "r2", "s", "r3");
  }
}
