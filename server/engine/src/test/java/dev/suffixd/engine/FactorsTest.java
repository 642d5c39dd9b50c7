package dev.suffixd.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.api.analysis.Factor;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.testing.PlainCopies;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FactorsTest {
  @TempDir Path folder;

  private static List<Factor> find(Fixture fixture, Strand strand, String name) {
    return CopiesCase.results(
        fixture.database, Filter.ALL, strand, (analyzer, out) -> analyzer.factorize(name, out));
  }

  private static List<Factor> plain(byte[] text) {
    return PlainCopies.factorize(text).stream()
        .map(p -> new Factor(p.start(), p.length(), p.source()))
        .toList();
  }

  @Seeded(24)
  void agreesWithBruteForceOnTheForwardStrand(long seed) {
    try (CopiesCase drawn = CopiesCase.draw(folder, seed, 600)) {
      for (Fixture.Doc doc : drawn.fixture().docs) {
        assertEquals(plain(doc.text()), find(drawn.fixture(), drawn.strand(), doc.name()));
      }
    }
  }

  @Test
  void sourcesAreLeftmostAndMayOverlap() {
    try (Fixture fixture = new Fixture(folder, Alphabet.BYTES).with(0, "tat", "acaaacatat")) {
      assertThat(find(fixture, Strand.FORWARD, "b"))
          .containsExactly(
              new Factor(0, 1, -1),
              new Factor(1, 1, -1),
              new Factor(2, 1, 0),
              new Factor(3, 2, 2),
              new Factor(5, 2, 1),
              new Factor(7, 1, -1),
              new Factor(8, 2, 6));
    }
  }

  @Test
  void deepTreesAreParsed() {
    byte[] fibonacci = Texts.fibonacci(20_000);
    List<byte[]> texts = List.of(Texts.utf8("a".repeat(1_100_000)), fibonacci);
    try (Fixture fixture = new Fixture(folder, Alphabet.BYTES).with(0, texts)) {
      assertThat(find(fixture, Strand.FORWARD, "a"))
          .containsExactly(new Factor(0, 1, -1), new Factor(1, 1_099_999, 0));
      assertEquals(plain(fibonacci), find(fixture, Strand.FORWARD, "b"));
    }
  }

  @Test
  void anUnknownOrDeletedDocumentIsNotFound() {
    try (Fixture fixture = new Fixture(folder, Alphabet.BYTES).with(0, "one", "two")) {
      fixture.delete(List.of(fixture.docs.getFirst()));
      for (String name : List.of("a", "z")) {
        Fixture.assertFails(
            Reason.DOCUMENT_NOT_FOUND,
            "has no document",
            () -> find(fixture, Strand.FORWARD, name));
      }
    }
  }
}
