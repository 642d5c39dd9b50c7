package dev.suffixd.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EscapeTest {
  @ParameterizedTest
  @CsvSource({
    "LINE, 1b5b 7f 00, \\x1B[\\x7F\\x00",
    "LINE, 09 0a 0d 5c 22, \\t\\n\\r\\\"",
    "COLUMN, 5c 74 09, \\\\t\\t",
    "COLUMN, 2d 22, -\"",
    "CELL, 3d 3d 22 5c 78, \\x3D=\\x22\\\\x",
    "TEXT, 61 0d 62, a\\rb",
    "TEXT, c3a9 e282ac f09f9880, é€😀",
    "TEXT, c29b c2a1, \\xC2\\x9B¡",
    "TEXT, e9 61 e282, \\xE9a\\xE2\\x82",
    "TEXT, c09b e0809b, \\xC0\\x9B\\xE0\\x80\\x9B",
    "TEXT, eda080 f4908080, \\xED\\xA0\\x80\\xF4\\x90\\x80\\x80",
    "TEXT, e282 1b, \\xE2\\x82\\x1B"
  })
  void spellsOutControlsAndWhatIsNotUtf8(Escape escape, String hex, String expected) {
    byte[] text = HexFormat.of().parseHex(hex.replace(" ", ""));
    ByteArrayOutputStream escaped = new ByteArrayOutputStream();
    escape.write(text, 0, text.length, escaped::write);
    assertThat(escaped.toString(UTF_8)).isEqualTo(expected);
  }
}
