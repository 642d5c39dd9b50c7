package dev.suffixd.cli.input.table.arrow;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.file.TableFile;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.FileRange;
import dev.suffixd.cli.input.table.Column;
import dev.suffixd.cli.input.table.ColumnWriter;
import dev.suffixd.cli.input.table.NoRows;
import dev.suffixd.cli.input.table.Rows;
import java.io.IOException;
import java.util.List;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;

/**
 * The rows of an Arrow IPC file or stream.
 *
 * <p>Only Arrow's classes for the metadata are used. Its own reader holds a whole batch in memory,
 * and pyarrow and Polars may write a table as one batch. This class reads values in place.
 */
public final class ArrowRows implements Rows {
  private final Documents documents;
  private final TableFile file;
  private final ArrowMessages messages;
  private final ArrowBuffers buffers;
  private final ArrowDictionaries dictionaries;
  private List<ArrowField> fields = List.of();
  private List<String> names = List.of();
  private List<Column> batch = List.of();
  private long batchSize;
  private long position;
  private long number;

  private ArrowRows(Documents documents, TableFile file) throws IOException {
    String name = documents.file().name();
    this.documents = documents;
    this.file = file;
    this.messages = new ArrowMessages(FileRange.of(file.channel()));
    this.buffers = new ArrowBuffers(name);
    this.dictionaries = new ArrowDictionaries(name);
    Schema schema = messages.schemaInFooter();
    if (schema != null) {
      start(schema);
    }
  }

  public static Rows open(Documents documents) throws IOException {
    InputFile input = documents.file();
    String head = new String(input.head(ArrowMessages.FILE_MARK.length()), ISO_8859_1);
    if (head.isEmpty()) {
      return new NoRows();
    }
    if (!head.equals(ArrowMessages.FILE_MARK) && !head.startsWith("\u00FF".repeat(4))) {
      throw TableFile.isNot(input, "an Arrow file");
    }
    TableFile file = new TableFile(input, "Arrow");
    try {
      return file.guarded(1, () -> new ArrowRows(documents, file));
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public long next(JsonGenerator out) {
    return file.guarded(number + 1, () -> write(out));
  }

  private long write(JsonGenerator out) throws IOException {
    while (position >= batchSize) {
      ArrowMessages.Next next = messages.next();
      if (next == null) {
        return -1;
      }
      take(next);
    }
    ColumnWriter.writeRow(new Column.Fields(names, batch, position++), out);
    file.progress(messages.shareRead((double) position / batchSize));
    return ++number;
  }

  private void take(ArrowMessages.Next next) throws IOException {
    switch (next.message().headerType()) {
      case MessageHeader.Schema -> start(next.header(new Schema()));
      case MessageHeader.DictionaryBatch ->
          dictionaries.add(next.header(new DictionaryBatch()), next.body(), fields);
      case MessageHeader.RecordBatch -> {
        RecordBatch header = next.header(new RecordBatch());
        buffers.clear();
        batch = new ArrowBatch(header, next.body(), buffers, dictionaries).columns(fields);
        batchSize = fields.isEmpty() ? 0 : header.length();
        position = 0;
      }
      default -> throw new IOException("it holds something other than a table");
    }
  }

  private void start(Schema schema) throws IOException {
    if (schema.endianness() != Endianness.Little) {
      throw new IOException("big-endian data is not supported");
    }
    fields = ArrowField.of(schema);
    documents.noteTypes(ArrowTypes.of(fields));
    names = fields.stream().map(ArrowField::name).toList();
    dictionaries.clear();
  }

  @Override
  public void close() throws IOException {
    try (file;
        buffers) {
      dictionaries.close();
    }
  }
}
