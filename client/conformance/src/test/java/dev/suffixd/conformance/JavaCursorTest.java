package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.client.Cursor;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.Order;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java SDK has a cursor after each occurrence, where the scenarios ask only for the last. */
class JavaCursorTest {
  @Test
  void aSplitLocateGoesOnAfterEachOccurrenceInItsOwnVersion(@TempDir Path folder)
      throws IOException {
    List<Symbols> patterns =
        new ArrayList<>(Collections.nCopies(8, Symbols.of("x".repeat(500_000))));
    patterns.addFirst(Symbols.of("an"));
    patterns.addLast(Symbols.of("a"));
    Query query = Query.of(patterns);
    assertThat(query.split()).hasSize(2);
    try (ServeProcess server = new ServeProcess(folder.resolve("data"));
        SuffixdClient client = SuffixdClient.connect(server.address())) {
      for (Order order : Order.values()) {
        String index = order.name();
        client.write(
            index,
            WriteOptions.DEFAULT.withCreate(IndexSettings.DEFAULT),
            write -> write.add("a", "banana"));
        LocateOptions options = LocateOptions.DEFAULT.withOrder(order).withContextSymbols(0);
        List<String> seen = new ArrayList<>();
        for (int call = 0; call < 6; call++) {
          try (Occurrences hits = client.locate(index, query, options)) {
            hits.stream().limit(1).map(JavaCursorTest::shown).forEach(seen::add);
            options = options.withCursor(Cursor.parse(hits.cursor().toString()));
            assertThat(hits.totals()).containsExactly(2L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 3L);
          }
          client.write(index, write -> write.replace("b", "an".repeat(seen.size())));
        }
        List<String> expected = List.of("0 an@1", "9 a@1", "0 an@3", "9 a@3", "9 a@5");
        assertThat(seen).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(seen.equals(List.of("9 a@5", "9 a@3", "0 an@3", "9 a@1", "0 an@1")))
            .isEqualTo(order == Order.NEWEST);
        assertThat(seen.equals(expected)).isEqualTo(order == Order.DOCUMENT);
      }
    }
  }

  private static String shown(Occurrence hit) {
    return hit.pattern() + " " + hit.context().content() + "@" + hit.start();
  }
}
