package dev.suffixd.engine;

import static dev.suffixd.engine.Fixture.assertFails;
import static dev.suffixd.engine.Fixture.query;
import static dev.suffixd.engine.Shorthands.wholeDocument;
import static dev.suffixd.engine.Shorthands.withStrand;
import static dev.suffixd.testing.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.api.search.ContextOptions;
import dev.suffixd.engine.api.search.Range;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefusalsTest {
  private static final LocateOptions OPTIONS = LocateOptions.in(Order.INDEX);

  @TempDir Path folder;
  @AutoClose Fixture index;

  @BeforeEach
  void write() {
    index = new Fixture(folder.resolve("data"), Alphabet.PROTEIN).with(0, "MKMKMK", "MK");
  }

  private byte[] cursor() {
    return index.locate("docs", query("MK"), OPTIONS, new Window(new byte[0], 1)).last().cursor();
  }

  @Test
  void badPatternsAreNamed() {
    assertFails(Reason.INVALID_REQUEST, "no pattern", () -> index.count(query()));
    assertFails(Reason.INVALID_REQUEST, "pattern 2 is empty", () -> index.count(query("M", "")));
    assertFails(
        Reason.INVALID_SYMBOL, "pattern 1 has '7' at position 1", () -> index.count(query("M7")));
    assertFails(
        Reason.INVALID_REQUEST,
        "no reverse strand",
        () -> index.count(withStrand(query("M"), Strand.REVERSE)));
  }

  @Test
  void limitsHoldExactly() {
    assertThat(index.count(query("M".repeat(512 << 10)))).containsExactly(0);
    assertThat(index.count(Query.of(Collections.nCopies(100_000, utf8("k")))))
        .hasSize(100_000)
        .containsOnly(4);
    assertFails(
        Reason.LIMIT_EXCEEDED, "524288", () -> index.count(query("M".repeat((512 << 10) + 1))));
    assertFails(
        Reason.LIMIT_EXCEEDED,
        "100000",
        () -> index.count(Query.of(Collections.nCopies(100_001, utf8("K")))));
    assertFails(
        Reason.LIMIT_EXCEEDED, "131072", () -> new ContextOptions(OptionalLong.empty(), 131_073));
  }

  @Test
  void badRangesAreNamed() {
    assertFails(
        Reason.DOCUMENT_NOT_FOUND,
        "docs@1 has no document 'z'",
        () -> index.pieces(List.of(wholeDocument("a"), wholeDocument("z"))));
    assertFails(
        Reason.OUT_OF_RANGE, "[0, 7)", () -> index.extract(new Range("a", 0, OptionalLong.of(7))));
    assertFails(
        Reason.OUT_OF_RANGE,
        "[3, 2)",
        () -> index.extract(new Range("b", 3, OptionalLong.empty())));
    assertFails(
        Reason.OUT_OF_RANGE,
        "18446744073709551615",
        () -> index.extract(new Range("b", -1, OptionalLong.empty())));
  }

  @Test
  void aCursorWithAnyByteChangedOrMissingIsRefused() {
    byte[] cursor = cursor();
    assertThat(index.locate("docs", query("mk"), OPTIONS, new Window(cursor, 9)).found())
        .hasSize(3);
    for (int i = 0; i < cursor.length; i++) {
      byte[] changed = cursor.clone();
      changed[i] ^= 1;
      for (byte[] bad : List.of(changed, Arrays.copyOfRange(changed, i, cursor.length))) {
        assertFails(
            Reason.INVALID_CURSOR,
            "damaged",
            () -> index.locate("docs", query("MK"), OPTIONS, new Window(bad, 9)));
      }
    }
  }

  @Test
  void aCursorOfAnotherRequestIsRefused() {
    Window window = new Window(cursor(), 9);
    Filter filter = new Filter(List.of("a"), List.of(), Map.of());
    for (Query other : List.of(query("KM"), query("M", "K"), query("MK").withFilter(filter))) {
      assertFails(
          Reason.INVALID_CURSOR,
          "another request",
          () -> index.locate("docs", other, OPTIONS, window));
    }
    assertFails(
        Reason.INVALID_CURSOR,
        "another request",
        () -> index.locate("docs", query("MK"), LocateOptions.in(Order.DOCUMENT), window));
    assertFails(
        Reason.INVALID_CURSOR, "another request", () -> index.documents(Filter.ALL, window));
    assertFails(
        Reason.INVALID_CURSOR,
        "version 1",
        () -> index.locate("docs@0", query("MK"), OPTIONS, window));
  }

  @Test
  void aCursorOfAnEarlierIndexOfTheSameNameIsRefused() {
    Window window = new Window(cursor(), 9);
    index.database.catalog().drop("docs", Monitor.NONE);
    index.with(0, "MKMKMK", "MK");

    assertFails(
        Reason.INVALID_CURSOR,
        "not from index",
        () -> index.locate("docs", query("MK"), OPTIONS, window));
  }
}
