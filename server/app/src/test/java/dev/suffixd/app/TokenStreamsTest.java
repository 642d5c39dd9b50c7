package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.client.Alphabet;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Match;
import dev.suffixd.client.MatchOptions;
import dev.suffixd.client.Put;
import dev.suffixd.client.QuerySource;
import dev.suffixd.client.Range;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.Write;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java SDK's streams of tokens, which it sends in chunks of 104,857. */
class TokenStreamsTest extends ServedFixture {
  @BeforeEach
  void serve() {
    start();
    inside.createIndex("ids", IndexSettings.of(Alphabet.TOKENS));
  }

  private static Symbols tokens(int count) {
    return Symbols.ofTokens(new Random(count).ints(count).toArray());
  }

  private static InputStream stream(Symbols tokens) {
    return new ByteArrayInputStream(tokens.toBytes());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 104_857, 104_858, 220_000})
  void aDocumentOfAnySizeArrivesWhole(int count) throws IOException {
    Symbols tokens = tokens(count);
    inside.write("ids", write -> write.putTokens(Put.named("a"), stream(tokens)));

    assertThat(inside.read("ids", Range.of("a")).toTokens()).isEqualTo(tokens.toTokens());
  }

  @ParameterizedTest
  @ValueSource(ints = {104_857, 104_900})
  void aQueryMatchesUpToAndAcrossTheEndOfAChunk(int count) {
    Symbols query = tokens(count);
    inside.write("ids", write -> write.put(Put.named("a"), query.slice(104_700, count)));
    QuerySource source = queries -> queries.addTokens("q", stream(query));

    Match match = inside.match("ids", source, MatchOptions.DEFAULT).toList().getFirst();

    assertThat(match.queryStart()).isEqualTo(104_700);
    assertThat(match.queryEnd()).isEqualTo(count);
  }

  @Test
  void aStreamThatEndsInsideATokenFails() {
    try (Write write = inside.write("ids")) {
      assertThatThrownBy(
              () -> write.putTokens(Put.named("a"), new ByteArrayInputStream(new byte[500_001])))
          .hasMessageContaining("ends inside a token");
      assertThatThrownBy(write::commit).isInstanceOf(IllegalStateException.class);
    }
    QuerySource source = queries -> queries.addTokens("q", new ByteArrayInputStream(new byte[7]));
    assertThatThrownBy(() -> inside.match("ids", source, MatchOptions.DEFAULT).toList())
        .hasMessageContaining("ends inside a token");
  }
}
