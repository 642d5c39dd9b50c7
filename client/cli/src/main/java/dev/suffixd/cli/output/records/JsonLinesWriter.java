package dev.suffixd.cli.output.records;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.output.records.JsonTree.Struct;
import dev.suffixd.client.Document;
import dev.suffixd.client.Symbols;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** Writes one JSON object a line. This format holds every document. */
final class JsonLinesWriter implements RecordWriter {
  private final RecordLayout layout;
  private final JsonGenerator json;

  JsonLinesWriter(RecordSource source, OutputStream out) throws IOException {
    layout = new RecordLayout(source);
    json = Json.FACTORY.createGenerator(out).setRootValueSeparator(null);
  }

  @Override
  public void write(Document document, Symbols content) throws IOException {
    writeValue(layout.record(document, content));
    json.writeRaw('\n');
  }

  private void writeValue(Object value) throws IOException {
    switch (value) {
      case Struct object -> {
        json.writeStartObject();
        for (Map.Entry<String, Object> field : object.fields().entrySet()) {
          json.writeFieldName(field.getKey());
          writeValue(field.getValue());
        }
        json.writeEndObject();
      }
      case Symbols ids when ids.isTokens() -> {
        json.writeStartArray();
        for (int id : ids.toTokens()) {
          json.writeNumber(Integer.toUnsignedLong(id));
        }
        json.writeEndArray();
      }
      case Symbols text when text.isText() -> {
        byte[] bytes = text.toBytes();
        json.writeUTF8String(bytes, 0, bytes.length);
      }
      case Symbols bytes -> {
        json.writeStartObject();
        json.writeBinaryField("base64", bytes.toBytes());
        json.writeEndObject();
      }
      default -> json.writeRawValue(JsonTree.format(value));
    }
  }

  @Override
  public List<String> finish() throws IOException {
    json.flush();
    return layout.options();
  }
}
