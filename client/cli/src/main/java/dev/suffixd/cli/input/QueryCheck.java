package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.cli.input.document.InputDocument;
import dev.suffixd.cli.input.report.Notes;
import dev.suffixd.cli.input.stream.BlockStream;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Passes a query's bytes through, and adds notes on anything that could keep them from matching a
 * copy of the text.
 */
final class QueryCheck extends BlockStream {
  private static final char UNDECODED = '\uFFFD';
  private static final Pattern ESCAPE = Pattern.compile("\\\\u\\p{XDigit}{4}");

  /** The first and last chars of a block may belong to a character that the block's edge splits. */
  private static final int CUT_CHARS = 3;

  private enum Obstacle {
    LINE_ENDS("Windows line ends (CRLF) in %s. A copy with other line ends matches line by line"),
    ENCODING("bytes that are not UTF-8 text in %s. To find a copy in UTF-8, save it as UTF-8"),
    ESCAPES("undecoded escapes such as \\u00e9 in %s. Only whole JSON records are decoded");

    private final String sentence;

    Obstacle(String found) {
      this.sentence = "Matching is exact, and found " + found;
    }
  }

  private final InputDocument query;
  private final Notes notes;
  private final Set<Obstacle> found = EnumSet.noneOf(Obstacle.class);
  private boolean started;

  private QueryCheck(InputDocument query, Notes notes) {
    this.query = query;
    this.notes = notes;
  }

  static InputDocument of(InputDocument query, Notes notes) {
    return new InputDocument(
        query.name(),
        query.source(),
        query.metadata(),
        query.origin(),
        query.whole(),
        new QueryCheck(query, notes));
  }

  @Override
  public int readBlock(byte[] into, int offset, int length) throws IOException {
    int count = query.content().read(into, offset, length);
    if (count > 0) {
      String text = new String(into, offset, count, UTF_8);
      int undecoded = text.indexOf(UNDECODED, started ? CUT_CHARS : 0);
      started = true;
      noteIf(text.contains("\r\n"), Obstacle.LINE_ENDS);
      noteIf(
          text.contains("\0") || (undecoded >= 0 && undecoded < text.length() - 1),
          Obstacle.ENCODING);
      noteIf(ESCAPE.matcher(text).find(), Obstacle.ESCAPES);
    }
    return count;
  }

  private void noteIf(boolean present, Obstacle obstacle) {
    if (present && found.add(obstacle)) {
      notes.count(obstacle.sentence, "text", query.name());
    }
  }
}
