package dev.suffixd.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Utf8OffsetsTest {
  @Test
  void aHitAfterAnEmojiIsSliced() {
    assertThat(Utf8Offsets.of("a😀b").substring(5, 6)).isEqualTo("b");
    assertThat(Utf8Offsets.of(Symbols.of("a😀b")).toIndex(5)).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 64, 5_000})
  void everyOffsetAgreesWithDecodingThePrefix(int characters) {
    int[] edges = {0, 0x7f, 0x80, 0x7ff, 0x800, 0xffff, 0x10000, 0x10ffff};
    int[] points =
        new Random(characters).ints(characters, 0, edges.length).map(i -> edges[i]).toArray();
    String text = new String(points, 0, points.length);
    byte[] bytes = text.getBytes(UTF_8);
    Utf8Offsets offsets = Utf8Offsets.of(text);
    for (int i = 0; i <= bytes.length; i++) {
      int offset = i;
      if (offset < bytes.length && (bytes[offset] & 0xc0) == 0x80) {
        assertThatThrownBy(() -> offsets.toIndex(offset))
            .hasMessageContaining("inside a character");
      } else {
        int index = new String(bytes, 0, offset, UTF_8).length();
        assertThat(offsets.toIndex(offset)).isEqualTo(index);
        assertThat(offsets.toOffset(index)).isEqualTo(offset);
      }
    }
  }

  @Test
  void whatHasNoIndexIsRefused() {
    Utf8Offsets offsets = Utf8Offsets.of("a😀b");
    assertThatThrownBy(() -> offsets.toIndex(7)).hasMessage("byte 7 is outside a text of 6 bytes");
    assertThatThrownBy(() -> offsets.toIndex(-1)).hasMessageContaining("outside");
    assertThatThrownBy(() -> offsets.toOffset(5)).hasMessageContaining("outside");
    assertThatThrownBy(() -> offsets.toOffset(2)).hasMessageContaining("surrogate pair");
    assertThatThrownBy(() -> Utf8Offsets.of(Symbols.of(new byte[] {-1})))
        .hasMessageContaining("UTF-8");
  }
}
