package dev.suffixd.cli.input.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.regex.Pattern;

/**
 * Reads JSON Lines, objects one after another, and arrays of objects or strings. For an index of
 * tokens, an array of ids may stand for an object.
 */
public final class JsonReader {
  private static final String REMEDY = Documents.REPAIR + " (--format plain reads it as it is)";

  /**
   * The parts of Jackson's messages to remove: advice for programmers, and positions that are
   * relative to the record's start.
   */
  private static final Pattern PARSER_ADVICE =
      Pattern.compile("(?s)(: enable `| \\(not recog| \\(for | \\(start marker).*");

  private final LookaheadStream in;
  private final Documents documents;
  private final RecordReader records;
  private final boolean tokens;

  /** Whether the array that is being read starts with a string, so that strings are records. */
  private boolean strings;

  public JsonReader(LookaheadStream in, Documents documents) {
    this.in = in;
    this.documents = documents;
    this.records = new RecordReader(documents, false);
    this.tokens = documents.kind() == TextKind.TOKENS;
  }

  public void read() throws IOException {
    boolean bareObjects = false;
    for (int next = JsonGaps.skipComments(in); next >= 0; next = JsonGaps.skipComments(in)) {
      if (next == '['
          && tokens
          && (bareObjects || JsonGaps.opensNumbers(in) || opensWithEmptyLine())) {
        bareObjects = true;
        readBareObject();
      } else if (next == '[' && !bareObjects && JsonGaps.opensNumbers(in)) {
        documents.broken(
            in.line,
            "a record must be a JSON object, not an array of ids, since the index holds "
                + documents.kind().label(),
            REMEDY);
        in.skipLine();
      } else if (next == '[' && !bareObjects) {
        readArray();
      } else if (next == ',') {
        in.position++;
      } else if (next == '{') {
        bareObjects = true;
        readBareObject();
      } else {
        documents.broken(in.line, "a record must be a JSON object", REMEDY);
        in.skipLine();
      }
    }
  }

  /**
   * Distinguishes a {@code []} that is the first of several lines of ids from an empty array of
   * records.
   */
  private boolean opensWithEmptyLine() throws IOException {
    return in.peek(1) == ']' && in.peek(JsonGaps.afterSpace(in, 2)) == '[';
  }

  private void readBareObject() throws IOException {
    JsonExtent extent = JsonExtent.measure(in);
    if (extent.isTooLarge()) {
      JsonExtent skipped = skipTooLarge();
      if (!skipped.closed() && skipped.lines() == 0) {
        in.skipLine();
      }
      return;
    }
    if (extent.closed()) {
      readRecord(extent);
      return;
    }
    documents.broken(in.line, "the record is cut short, or a quote or bracket is missing", REMEDY);
    // An indented record starts with a bracket alone on its line. Its inner lines are not records.
    boolean indented = LookaheadStream.isLineEnd(in.peek(1));
    do {
      in.skipLine();
    } while (indented && in.peek(0) >= 0 && in.peek(0) != '{');
  }

  private JsonExtent skipTooLarge() throws IOException {
    documents.broken(in.line, RecordLimit.exceededBy("the record"), RecordLimit.REMEDY);
    return JsonExtent.skip(in);
  }

  private void readArray() throws IOException {
    in.position++;
    strings = JsonGaps.skipComments(in) == '"';
    for (int next = JsonGaps.skipComments(in); next != ']'; next = JsonGaps.skipComments(in)) {
      if (next == ',') {
        in.position++;
        continue;
      }
      long line = in.line;
      JsonExtent extent = JsonExtent.measure(in);
      if (extent.isTooLarge()) {
        if (!skipTooLarge().closed() && in.has(1)) {
          throw unbalanced(line);
        }
      } else if (extent.closed()) {
        readRecord(extent);
      } else if (in.peek(extent.length()) < 0) {
        documents.broken(line, "the file ends within its array of records", REMEDY);
        in.position = in.limit;
        return;
      } else {
        throw unbalanced(line);
      }
    }
    in.position++;
  }

  private InputException unbalanced(long line) {
    return documents.fatal(
        line,
        "a quote or bracket is missing, so the array's records cannot be told apart",
        "repair the file, or read it as it is with --format plain");
  }

  private void readRecord(JsonExtent extent) throws IOException {
    long line = in.line;
    int start = in.position;
    in.position += extent.length();
    in.line += extent.lines();
    boolean bare = tokens ? in.bytes[start] == '[' : strings && in.bytes[start] == '"';
    if (in.bytes[start] != '{' && !bare) {
      documents.broken(line, "a record must be a JSON object", REMEDY);
      return;
    }
    int deepest = documents.limits().metadataDepth();
    if (extent.depth() > deepest) {
      documents.broken(
          line,
          "the record is nested more than " + deepest + " levels deep",
          "raise --max-metadata-depth, " + REMEDY);
      return;
    }
    try {
      records.read(ByteBuffer.wrap(in.bytes, start, extent.length()), line);
    } catch (JsonProcessingException e) {
      int within = e.getLocation() == null ? 0 : e.getLocation().getLineNr() - 1;
      String reason = PARSER_ADVICE.matcher(e.getOriginalMessage()).replaceFirst("");
      documents.broken(
          line + Math.clamp(within, 0, extent.lines()),
          "not valid JSON (" + reason + ")",
          reason.contains("UTF-8") ? "save the file as UTF-8" : REMEDY);
    }
  }
}
