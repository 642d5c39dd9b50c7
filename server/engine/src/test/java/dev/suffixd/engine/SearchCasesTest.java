package dev.suffixd.engine;

import static dev.suffixd.engine.Fixture.query;
import static dev.suffixd.engine.Shorthands.wholeDocument;
import static dev.suffixd.engine.Shorthands.withStrand;
import static dev.suffixd.testing.Texts.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.engine.Fixture.Found;
import dev.suffixd.engine.Fixture.Located;
import dev.suffixd.engine.api.search.ContextOptions;
import dev.suffixd.engine.api.search.Piece;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Small inputs with known answers, in one shard and with a shard for each document. */
@ParameterizedClass
@ValueSource(longs = {0, 1})
class SearchCasesTest {
  private static final LocateOptions IN_ORDER = LocateOptions.in(Order.DOCUMENT);

  @Parameter long shardSize;
  @TempDir Path folder;
  @AutoClose Fixture index;

  private void bytes(String... texts) {
    index = new Fixture(folder, Alphabet.BYTES).with(shardSize, texts);
  }

  private List<Found> withContext(String pattern, ContextOptions context) {
    return index
        .locate(query(pattern), new LocateOptions(Order.DOCUMENT, true, context, false))
        .found();
  }

  @Test
  void noOccurrenceCrossesADocumentsEnd() {
    bytes("xab", "cdy");
    assertThat(index.count(query("abcd", "ab", "cd"))).containsExactly(0, 1, 1);
  }

  @Test
  void overlappingOccurrencesAllCount() {
    bytes("aaaa");
    assertThat(index.count(query("aa"))).containsExactly(3);
  }

  @Test
  void thePapersExampleIsLocated() {
    bytes("abbbaaabaaaabab");
    assertThat(index.locate(query("abaa"), IN_ORDER).found())
        .extracting(Found::start)
        .containsExactly(6);
    assertThat(index.locate(query("ab"), IN_ORDER).found())
        .extracting(Found::start)
        .containsExactly(0, 6, 11, 13);
  }

  @Test
  void everyByteIsText() {
    index =
        new Fixture(folder, Alphabet.BYTES)
            .with(shardSize, List.of(HexFormat.of().parseHex("610062ff0062")));
    assertThat(index.locate(Query.of(List.of(new byte[] {0, 0x62})), IN_ORDER).found())
        .extracting(Found::start)
        .containsExactly(1, 4);
  }

  @Test
  void documentsOfAwkwardLengthsComeBackByteForByte() {
    Random random = new Random(1);
    List<byte[]> texts = IntStream.of(0, 1, 255, 256, 257, 65_536).mapToObj(byte[]::new).toList();
    texts.forEach(random::nextBytes);
    index = new Fixture(folder, Alphabet.BYTES).with(shardSize, texts);

    assertThat(index.names(Filter.ALL)).containsExactly("a", "b", "c", "d", "e", "f");
    index.docs.forEach(
        doc -> assertArrayEquals(doc.text(), index.extract(wholeDocument(doc.name()))));
  }

  @Test
  void oneThreadAndFourBuildTheSameAnswers() {
    Texts texts = Texts.ofBytes(new SplittableRandom(5));
    List<byte[]> documents = Stream.generate(() -> texts.document(3000)).limit(40).toList();
    Query query = Query.of(Stream.generate(texts::pattern).limit(20).toList());
    index =
        new Fixture(folder.resolve("one"), Alphabet.BYTES, 0, 1).with(shardSize * 4000, documents);
    try (Fixture four =
        new Fixture(folder.resolve("four"), Alphabet.BYTES, 0, 4)
            .with(shardSize * 4000, documents)) {
      assertThat(four.locate(query, IN_ORDER).found())
          .isNotEmpty()
          .isEqualTo(index.locate(query, IN_ORDER).found());
      assertThat(four.names(Filter.ALL)).isEqualTo(index.names(Filter.ALL));
    }
  }

  @Test
  void columnsCountBytesAndTheLineHasNoCarriageReturn() {
    bytes("first\n", "ok\r\né ERROR x\n", "é ERROR x\r\nlast");

    List<Found> found = withContext("ERROR", ContextOptions.of(OptionalLong.of(0)));

    assertThat(found)
        .extracting(hit -> List.of(hit.start(), hit.line(), hit.column()))
        .containsExactly(List.of(7, 2, 4), List.of(3, 1, 4));
    assertThat(found)
        .extracting(hit -> new String(hit.context().symbols(), UTF_8))
        .containsOnly("é ERROR x");
  }

  @Test
  void contextIsClippedOnCharacterBoundaries() {
    bytes("😀é€x€é😀");
    List<String> contexts =
        IntStream.rangeClosed(0, 9)
            .mapToObj(symbols ->
                withContext("x", new ContextOptions(OptionalLong.empty(), symbols)).getFirst())
            .map(found -> new String(found.context().symbols(), UTF_8))
            .toList();
    assertThat(contexts)
        .containsExactly(
            "x", "x", "x", "€x€", "€x€", "é€x€é", "é€x€é", "é€x€é", "é€x€é", "😀é€x€é😀");
  }

  @Test
  void aLongDocumentIsCutIntoPiecesOfWholeCharacters() {
    String text = "a" + "😀€".repeat(200_000);
    bytes(text);

    List<Piece> pieces = index.pieces(List.of(wholeDocument("a")));

    assertThat(pieces).hasSize(3);
    assertEquals(
        text,
        pieces.stream()
            .map(piece -> new String(piece.symbols(), UTF_8))
            .collect(Collectors.joining()));
  }

  @Test
  void aLimitStopsTheStreamButNotTheTotal() {
    bytes("x ".repeat(400), "x ".repeat(600));
    for (Order order : Order.values()) {
      Located ten =
          index.locate("docs", query("x"), LocateOptions.in(order), new Window(new byte[0], 10));
      assertThat(ten.found()).hasSize(10);
      assertThat(ten.totals()).containsExactly(1000);
      assertEquals(StopReason.LIMIT, ten.last().end());
    }
  }

  @Test
  void dnaIsUpperCasedAndSearchedOnBothStrands() {
    index = new Fixture(folder, Alphabet.DNA).with(shardSize, "ccGATTACAgg", "GAATTC");

    assertThat(index.locate(query("tgtaatc", "GAATTC"), IN_ORDER).found())
        .extracting(hit -> hit.document() + hit.start() + (hit.reverse() ? "-" : "+"))
        .containsExactly("a2-", "b0+", "b0-");
    assertThat(index.count(withStrand(query("TGTAATC"), Strand.FORWARD))).containsExactly(0);
    assertArrayEquals(utf8("CCGATTACAGG"), index.extract(wholeDocument("a")));
  }

  @Test
  void fewHitsAtTheVeryEndAreFoundByAStreamThatExpectsThemEarly() {
    bytes("x".repeat(400_000) + "ab".repeat(5000));

    Located first = index.locate("docs", query("ab"), IN_ORDER, new Window(new byte[0], 3));

    assertThat(first.found()).extracting(Found::start).containsExactly(400_000, 400_002, 400_004);
  }
}
