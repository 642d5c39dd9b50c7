package dev.suffixd.engine;

import static dev.suffixd.testing.Texts.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.engine.Fixture.Picked;
import dev.suffixd.engine.api.search.ContextOptions;
import dev.suffixd.engine.api.search.Listing;
import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.api.search.Presence;
import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.Seeded;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * Patterns with options on every layout, in random shards with deletes and filters, against a plain
 * scan.
 */
class InexactSearchTest {
  /** With the Kelvin sign, a long s, and a letter outside the basic plane in both cases. */
  private static final List<String> CHARACTERS =
      "aaAbbBkK\u212AsS\u017FéÉ𐐀𐐨1_  .-\n\n\r"
          .codePoints()
          .mapToObj(Character::toString)
          .toList();

  private static final List<String> ATOMS =
      List.of(
          "a",
          "a",
          "b",
          "A",
          "k",
          "s",
          "é",
          "É",
          "𐐀",
          " ",
          "ab",
          "ka",
          "\\.",
          ".",
          "[ab]",
          "[^a]",
          "[a-k]",
          "\\d",
          "\\s",
          "\\w",
          "\\W",
          "\\S",
          "\\pL",
          "[^\\w.]",
          "\\bk",
          "a\\b",
          "\\B.",
          "\\r",
          "\\x41",
          "\\Q.\\E",
          "[]k-]",
          "\\x{212A}");
  private static final List<String> BASES =
      List.of(
          "A",
          "C",
          "G",
          "T",
          "a",
          "AC",
          "GGT",
          "TCA",
          "[AG]",
          ".",
          "N",
          "[^T]",
          "U",
          "gu",
          "[AU]",
          "[^u]",
          "[U-Z]",
          "\\QUC\\E");

  @TempDir Path folder;
  private SplittableRandom random;
  private AnyLayout any;
  private final List<byte[]> texts = new ArrayList<>();

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private void open(long seed, Alphabet wanted) {
    random = new SplittableRandom(seed);
    Layout layout = Layout.values()[(int) (seed % Layout.values().length)];
    Alphabet alphabet = layout.takes(wanted) ? wanted : Alphabet.BYTES;
    ShardFormat format = ShardFormat.of(alphabet, layout, Tree.NONE, null);
    format =
        layout == Layout.SPARSE
            ? format.withBlockSize(random.nextInt(1, 9))
            : format.withListing(random.nextBoolean());
    any =
        new AnyLayout(
            new Fixture(folder, format, random.nextInt(3) == 0 ? 1 : 0), format, null, random);
    int longest = seed % 7 < 2 ? 800 : 40;
    for (int write = 0; write < 2; write++) {
      Map<String, Fixture.Doc> docs = new LinkedHashMap<>();
      for (int i = 0; i < 10; i++) {
        int number = random.nextInt(14);
        texts.add(text(random.nextInt(longest), alphabet == Alphabet.DNA));
        docs.put(
            "" + number,
            new Fixture.Doc(
                "part" + number % 3 + "/" + number + (number % 2 == 0 ? ".c" : ".h"),
                "source1",
                "{\"group\":" + random.nextInt(3) + "}",
                texts.getLast()));
      }
      any.index().write(random.nextBoolean() ? 0 : 3L * longest, List.copyOf(docs.values()));
    }
  }

  private byte[] text(int length, boolean dna) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    text.writeBytes(utf8(!dna && random.nextInt(5) == 0 ? "\uFEFF" : ""));
    for (int i = 0; i < length; i++) {
      byte[] next =
          utf8(
              dna
                  ? "" + "ACGTACGTACGTACGTN".charAt(random.nextInt(17))
                  : random.nextInt(25) == 0 ? "\r\n" : pick(CHARACTERS));
      int cut = next.length > 1 && random.nextInt(8) == 0 ? 1 : 0;
      text.write(next, cut * random.nextInt(2), next.length - cut);
    }
    return text.toByteArray();
  }

  private byte[] string(PatternOptions options) {
    byte[] text = pick(texts);
    int start = random.nextInt(4) == 0 ? 0 : random.nextInt(text.length + 1);
    byte[] string =
        Arrays.copyOfRange(
            text,
            start,
            Math.min(text.length, start + 1 + random.nextInt(random.nextBoolean() ? 5 : 24)));
    for (int i = 0;
        i < string.length && (options.has(PatternFlag.IUPAC) || options.mismatches() > 0);
        i++) {
      string[i] = random.nextInt(6) > 0 ? string[i] : (byte) "ACGTRYBN".charAt(random.nextInt(8));
    }
    return string.length == 0 ? utf8("A") : string;
  }

  /** Repeats only what cannot be empty, where Java's backtracking and RE2 agree. */
  private String expression(int depth) {
    StringBuilder expression = new StringBuilder(depth == 0 && random.nextInt(6) == 0 ? "^" : "");
    for (int i = random.nextInt(1, 5); i > 0; i--) {
      if (depth < 2 && random.nextInt(5) == 0) {
        expression
            .append(pick(List.of("(", "(?:", "(?i:")))
            .append(expression(depth + 1))
            .append('|')
            .append(expression(depth + 1))
            .append(')');
      } else {
        String atom = pick(any.format().alphabet() == Alphabet.DNA ? BASES : ATOMS);
        expression
            .append(random.nextBoolean() ? atom : "(" + atom + ")")
            .append(
                random.nextInt(3) > 0
                    ? ""
                    : pick(List.of("*", "+", "?", "+?", "{2}", "{1,3}", "{0,2}", "{2,}")));
      }
    }
    return expression + (depth == 0 && random.nextInt(6) == 0 ? "$" : "");
  }

  @AfterEach
  void close() {
    any.close();
  }

  @Seeded(15)
  void caseAndWholeWords(long seed) {
    open(seed, Alphabet.BYTES);
    for (int round = 0; round < 9; round++) {
      check(options(round % 3 != 0, round % 3 != 1, false, 0, false));
    }
  }

  @Seeded(20)
  void mismatchesAndIupacCodes(long seed) {
    open(
        seed,
        List.of(Alphabet.DNA, Alphabet.DNA, Alphabet.BYTES, Alphabet.TOKENS).get((int) (seed % 4)));
    Alphabet alphabet = any.format().alphabet();
    for (int round = 0; round < 8; round++) {
      boolean iupac = alphabet == Alphabet.DNA && round < 5;
      check(
          options(
              false,
              alphabet == Alphabet.BYTES && round > 5,
              false,
              Math.max(iupac ? 0 : 1, round % 4),
              iupac));
    }
  }

  @Seeded(30)
  void regularExpressions(long seed) {
    open(seed, seed % 3 == 0 ? Alphabet.DNA : Alphabet.BYTES);
    for (int round = 0; round < 12; round++) {
      check(
          options(
              round % 2 == 0,
              any.format().alphabet() == Alphabet.BYTES && round % 3 == 0,
              true,
              0,
              false));
    }
  }

  @Seeded(15)
  void regularExpressionsAcrossLines(long seed) {
    open(seed, Alphabet.BYTES);
    for (int round = 0; round < 8; round++) {
      Set<PatternFlag> flags = EnumSet.of(PatternFlag.MULTILINE);
      flags.addAll(options(round % 2 == 0, round % 3 == 0, true, 0, false).flags());
      check(new PatternOptions(flags, 0));
    }
  }

  private void check(PatternOptions options) {
    if (random.nextInt(3) == 0) {
      any.index().planner.shuffle(random);
    }
    Picked picked = any.index().pick(random);
    List<byte[]> patterns =
        Stream.generate(
                () -> options.has(PatternFlag.REGEX) ? utf8(expression(0)) : string(options))
            .limit(random.nextInt(1, 4))
            .toList();
    Strand strand =
        any.format().alphabet() == Alphabet.DNA ? Strand.values()[random.nextInt(3)] : Strand.BOTH;
    String what =
        options + " " + patterns.stream().map(pattern -> new String(pattern, UTF_8)).toList();
    PlainSearch plain = new PlainSearch(any, options);
    List<PlainSearch.Hit> expected =
        picked.docs().stream().flatMap(doc -> plain.find(doc, patterns, strand).stream()).toList();
    Query query =
        new Query(
            patterns.stream().map(any.index()::symbols).toList(),
            picked.filter(),
            strand,
            Set.of(),
            options);

    long[] counts = new long[patterns.size()];
    expected.forEach(hit -> counts[hit.pattern()]++);
    LocateOptions how =
        new LocateOptions(
            Order.values()[random.nextInt(3)],
            true,
            ContextOptions.of(OptionalLong.of(0)),
            false,
            random.nextInt(3) == 0);
    List<PlainSearch.Hit> ordered = how.order() == Order.NEWEST ? expected.reversed() : expected;
    List<PlainSearch.Hit> found = new ArrayList<>();
    for (Fixture.Located part = null; part == null || part.last().end() == StopReason.LIMIT; ) {
      part =
          any.index()
              .locate(
                  "docs",
                  query,
                  how,
                  new Window(
                      part == null ? new byte[0] : part.last().cursor(),
                      random.nextInt(2 + expected.size())));
      part.found().forEach(hit -> found.add(plain(hit)));
      for (int i = 0; i < found.size(); i++) {
        assertEquals(i < ordered.size() ? ordered.get(i) : null, found.get(i), what);
      }
      assertEquals(found.size() < expected.size(), part.last().end() == StopReason.LIMIT, what);
      assertArrayEquals(how.totals() ? counts : new long[0], part.totals(), what);
    }
    assertArrayEquals(counts, any.index().count(query), what);
    assertEquals(
        Math.min(3, expected.size()),
        any.index().locate(query, how.withSample(new Sample(3, 1))).found().stream()
            .map(hit -> plain(hit))
            .distinct()
            .filter(expected::contains)
            .count(),
        what);

    boolean counted = random.nextBoolean();
    Listing listing =
        new Listing(query, Collections.nCopies(patterns.size(), Presence.ANY), counted);
    assertEquals(
        expected.stream()
            .collect(
                Collectors.toMap(PlainSearch.Hit::document, _ -> counted ? 1L : 0L, Long::sum)),
        Fixture.results(any.index().documents(listing, Window.ALL)).stream()
            .collect(Collectors.toMap(Document::name, Document::count)),
        what);
  }

  private static PatternOptions options(
      boolean ignoreCase, boolean wholeWord, boolean regex, int mismatches, boolean iupac) {
    Set<PatternFlag> flags = EnumSet.noneOf(PatternFlag.class);
    Map.of(
            PatternFlag.IGNORE_CASE,
            ignoreCase,
            PatternFlag.WHOLE_WORD,
            wholeWord,
            PatternFlag.REGEX,
            regex,
            PatternFlag.IUPAC,
            iupac)
        .forEach((flag, on) -> {
          if (on) {
            flags.add(flag);
          }
        });
    return new PatternOptions(flags, mismatches);
  }

  private static PlainSearch.Hit plain(Fixture.Found hit) {
    return new PlainSearch.Hit(
        hit.document(), hit.start(), hit.pattern(), hit.reverse(), hit.length(), hit.mismatches());
  }
}
