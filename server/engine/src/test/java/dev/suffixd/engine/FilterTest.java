package dev.suffixd.engine;

import static dev.suffixd.engine.Fixture.query;
import static dev.suffixd.testing.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Fixture.Doc;
import dev.suffixd.shard.Alphabet;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterTest {
  @TempDir static Path folder;
  @AutoClose static Fixture index;

  @BeforeAll
  static void write() {
    index =
        new Fixture(folder, Alphabet.BYTES)
            .write(
                0,
                List.of(
                    new Doc(
                        "a.c",
                        "/s/1",
                        "{\"lang\":\"c\",\"n\":1.0,\"tags\":[\"x\",[\"y\"]]}",
                        utf8("text")),
                    new Doc(
                        "src/b.c",
                        "/s/1",
                        "{\"lang\":\"c\",\"by\":{\"name\":\"é\"},\"ok\":true}",
                        utf8("text")),
                    new Doc(
                        "src/test/b.h",
                        "/s/2",
                        "{\"by\":[{\"name\":\"p\"},{\"name\":\"q\"}],\"n\":\"1\"}",
                        utf8("text")),
                    new Doc("/abs/src/#c.h", "", "{\"by.name\":\"r\",\"ok\":null}", utf8("text")),
                    new Doc("chr1", "", "", utf8("text"))));
  }

  private static List<String> words(String text) {
    return text == null ? List.of() : List.of(text.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*.c | | a.c src/b.c",
        "src | | src/b.c src/test/b.h /abs/src/#c.h",
        "/src | | src/b.c src/test/b.h",
        "./src/ | | src/b.c src/test/b.h",
        "src/*.? | | src/b.c",
        "src/**/b.* | | src/b.c src/test/b.h",
        "/abs/src/* | | /abs/src/#c.h",
        "#c.h chr[0-9] | | /abs/src/#c.h chr1",
        "chr1/ | | ",
        "*.{c,h} | {test,abs}/ | a.c src/b.c",
        "*.c *.h | test/ | a.c src/b.c /abs/src/#c.h",
        " | *.? !b.h | src/test/b.h chr1",
      })
  void globsWorkAsInGitignore(String include, String exclude, String names) {
    assertEquals(words(names), index.names(new Filter(words(include), words(exclude), Map.of())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lang=c | a.c src/b.c",
        "n=1 | a.c src/test/b.h",
        "n=1.0 | a.c",
        "tags=y | a.c",
        "by.name=é by.name=q by.name=r | src/b.c src/test/b.h /abs/src/#c.h",
        "lang=c ok=true | src/b.c",
        "ok=null | /abs/src/#c.h",
        "_source=/s/1 n=1 | a.c",
        "name=p | ",
      })
  void valuesOfOneKeyAreAlternativesAndKeysMustAllHold(String conditions, String names) {
    Map<String, Set<String>> where = new HashMap<>();
    words(conditions)
        .forEach(each ->
            where
                .computeIfAbsent(each.split("=")[0], _ -> new HashSet<>())
                .add(each.split("=")[1]));
    Filter filter = new Filter(List.of(), List.of(), where);

    assertEquals(words(names), index.names(filter));
    assertThat(index.count(query("ex").withFilter(filter))).containsExactly(words(names).size());
  }

  @Test
  void aMalformedFilterIsRefused() {
    Fixture.assertFails(
        Reason.INVALID_REQUEST,
        "is no glob",
        () -> index.names(new Filter(List.of(""), List.of(), Map.of())));
    Fixture.assertFails(
        Reason.LIMIT_EXCEEDED,
        "10000 globs",
        () -> index.names(new Filter(Collections.nCopies(10_001, "a"), List.of(), Map.of())));
    Fixture.assertFails(
        Reason.INVALID_REQUEST,
        "no key",
        () -> index.names(new Filter(List.of(), List.of(), Map.of("", Set.of("x")))));
  }
}
