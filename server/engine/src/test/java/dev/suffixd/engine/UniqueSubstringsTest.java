package dev.suffixd.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.api.analysis.Site;
import dev.suffixd.engine.api.analysis.UniqueSubstring;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.testing.PlainCopies;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UniqueSubstringsTest {
  @TempDir Path folder;

  private record Told(String hex, int length, Site site, int group) {
    static Told of(UniqueSubstring found) {
      return new Told(
          HexFormat.of().formatHex(found.string()), found.length(), found.site(), found.group());
    }
  }

  private static List<Told> find(CopiesCase drawn, boolean perPosition, String by) {
    List<UniqueSubstring> found =
        drawn.results((analyzer, out) ->
            analyzer.uniqueSubstrings(new UniqueSubstring.Options(perPosition, by), out));
    return found.stream().map(Told::of).toList();
  }

  private static CopiesCase whole(Fixture fixture) {
    return new CopiesCase(
        fixture, Alphabet.BYTES, Strand.FORWARD, new Fixture.Picked(Filter.ALL, fixture.docs));
  }

  private static Told told(
      CopiesCase drawn, List<Fixture.Doc> docs, PlainCopies.Occurrence plain, int group) {
    int length = plain.string().length();
    String clipped = plain.string().substring(0, Math.min(length, CopiesCase.CLIP));
    return new Told(
        HexFormat.of()
            .formatHex(drawn.fixture().symbols(clipped.getBytes(StandardCharsets.ISO_8859_1))),
        length,
        new Site(docs.get(plain.document()).name(), plain.start(), plain.reverse()),
        group);
  }

  @Seeded(48)
  void agreesWithBruteForce(long seed) {
    try (CopiesCase drawn = CopiesCase.draw(folder, seed, 50)) {
      List<Fixture.Doc> docs = drawn.picked().docs();
      PlainCopies plain = drawn.plain(docs);
      for (boolean perPosition : new boolean[] {false, true}) {
        assertEquals(
            plain.unique(perPosition).stream().map(a -> told(drawn, docs, a, -1)).toList(),
            find(drawn, perPosition, ""));
      }
      checkGroups(drawn, docs.stream().filter(doc -> doc.metadata().contains("group")).toList());
    }
  }

  private static void checkGroups(CopiesCase drawn, List<Fixture.Doc> docs) {
    List<String> names = docs.stream().map(Fixture.Doc::metadata).distinct().toList();
    if (names.size() < 2) {
      Fixture.assertFails(Reason.INVALID_REQUEST, "key", () -> find(drawn, false, "group"));
      return;
    }
    int[] groups = docs.stream().mapToInt(doc -> names.indexOf(doc.metadata())).toArray();
    PlainCopies plain = drawn.plain(docs);
    for (boolean perPosition : new boolean[] {false, true}) {
      assertEquals(
          plain.unique(perPosition, groups).stream()
              .map(a -> told(drawn, docs, a, groups[a.document()]))
              .toList(),
          find(drawn, perPosition, "group"));
    }
  }

  @Test
  void aStringThatNeedsItsDocumentsEndIsNotUnique() {
    try (Fixture fixture = new Fixture(folder, Alphabet.BYTES).with(0, "acac")) {
      assertThat(find(whole(fixture), false, ""))
          .containsExactly(new Told("6361", 2, new Site("a", 1, false), -1));
      assertThat(find(whole(fixture.with(0, "acac", "acac")), true, "")).isEmpty();
    }
  }

  @Test
  void longRunsOfOneSymbolDifferOnlyInLength() {
    List<Fixture.Doc> docs =
        List.of(
            new Fixture.Doc("a", "short", "", Texts.utf8("a".repeat(200_000))),
            new Fixture.Doc("b", "long", "", Texts.utf8("a".repeat(400_000))));
    try (Fixture fixture = new Fixture(folder, Alphabet.BYTES).write(0, docs)) {
      String clipped = "61".repeat(CopiesCase.CLIP);
      Site start = new Site("b", 0, false);
      assertThat(find(whole(fixture), false, ""))
          .containsExactly(new Told(clipped, 400_000, start, -1));
      assertThat(find(whole(fixture), false, "_source"))
          .containsExactly(new Told(clipped, 200_001, start, 1));
    }
  }
}
