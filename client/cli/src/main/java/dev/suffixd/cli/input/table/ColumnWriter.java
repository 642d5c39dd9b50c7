package dev.suffixd.cli.input.table;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.table.Column.Entries;
import dev.suffixd.cli.input.table.Column.Fields;
import dev.suffixd.cli.input.table.Column.Items;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Writes the rows of a binary table as JSON, in the same way for every format. A column's value
 * ends early once it alone is over the {@link RecordLimit}, so a forged length takes little time.
 */
public final class ColumnWriter {
  /** This many bytes of a value are enough to show that its record is over the limit. */
  public static final int MOST_BYTES = RecordLimit.BYTES + 1;

  /** A lower bound on the bytes that have been written of the value. */
  private long written;

  private ColumnWriter() {}

  public static void writeRow(Fields row, JsonGenerator out) throws IOException {
    out.writeStartObject();
    for (int i = 0; i < row.names().size(); i++) {
      out.writeFieldName(row.names().get(i));
      new ColumnWriter().write(row.columns().get(i).get(row.index()), out);
    }
    out.writeEndObject();
  }

  private void write(@Nullable Object value, JsonGenerator out) throws IOException {
    written++;
    switch (value) {
      case null -> out.writeNull();
      case Long number -> out.writeNumber(number);
      case byte[] bytes -> writeBytes(bytes, out);
      case Boolean truth -> out.writeBoolean(truth);
      case Number number when Double.isFinite(number.doubleValue()) ->
          out.writeNumber(TableValues.text(number));
      case Items list -> {
        out.writeStartArray();
        for (long i = list.from(); i < list.to() && written < MOST_BYTES; i++) {
          write(list.values().get(i), out);
        }
        out.writeEndArray();
      }
      case Fields struct -> {
        out.writeStartObject();
        for (int i = 0; i < struct.names().size(); i++) {
          out.writeFieldName(struct.names().get(i));
          written += struct.names().get(i).length();
          write(struct.columns().get(i).get(struct.index()), out);
        }
        out.writeEndObject();
      }
      case Entries map -> {
        out.writeStartObject();
        for (long i = map.from(); i < map.to() && written < MOST_BYTES; i++) {
          out.writeFieldName(key(map.keys().get(i)));
          write(map.values().get(i), out);
        }
        out.writeEndObject();
      }
      default -> out.writeString(TableValues.text(value));
    }
  }

  private String key(@Nullable Object key) throws IOException {
    if (key == null || key instanceof Items || key instanceof Fields || key instanceof Entries) {
      StringWriter text = new StringWriter();
      try (JsonGenerator out = Json.FACTORY.createGenerator(text)) {
        write(key, out);
      }
      return text.toString();
    }
    String text = TableValues.text(key);
    written += text.length();
    return text;
  }

  /** Older writers store strings as bare bytes. */
  private void writeBytes(byte[] all, JsonGenerator out) throws IOException {
    byte[] bytes = all.length > MOST_BYTES ? Arrays.copyOf(all, MOST_BYTES) : all;
    written += bytes.length;
    String text = TableValues.utf8(bytes);
    if (text != null) {
      out.writeString(text);
    } else {
      out.writeStartObject();
      out.writeStringField("base64", Base64.getEncoder().encodeToString(bytes));
      out.writeEndObject();
    }
  }
}
