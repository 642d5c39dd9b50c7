package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.SchemaNode;
import dev.hardwood.schema.SchemaNode.GroupNode;
import dev.hardwood.schema.SchemaNode.PrimitiveNode;
import dev.suffixd.cli.input.Documents.Header;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Reads Parquet: a row is a record, and its number, from 1, stands for a line. */
final class ParquetReader {
  /** Held, since a logger that is collected forgets its level. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("dev.hardwood");

  static {
    // Its remarks would land among the notes on standard error; its failures come as exceptions.
    LIBRARY_LOG.setLevel(Level.OFF);
  }

  private record Row(Header header, byte[] text) {}

  private interface Step<T> {
    T run() throws IOException;
  }

  private final Documents documents;
  private final InputFile file;

  private ParquetReader(Documents documents) {
    this.documents = documents;
    this.file = documents.file();
  }

  static void read(Window content, Documents documents) throws IOException {
    if (content.has(1)) {
      new ParquetReader(documents).read(content);
    }
  }

  private void read(Window content) throws IOException {
    if (!hasMagic(content)) {
      throw new InputException(
          file.name() + ": not a Parquet file; check it, or read it as it is with --format plain");
    }
    try (FileChannel channel = guarded(() -> seekable(content));
        ParquetFileReader table =
            guarded(() -> ParquetFileReader.open(new ParquetBytes(file.name(), channel)))) {
      List<SchemaNode> columns = table.getFileSchema().getRootNode().children();
      int text = textColumn(columns);
      long total = table.getFileMetaData().numRows();
      try (ParquetRows rows = new ParquetRows(table)) {
        for (long number = 1; number <= total; number++) {
          long line = number;
          Row row = guarded(() -> next(rows, columns, text, line));
          documents.text(row.header(), ByteBuffer.wrap(row.text()));
          if (file.path() != null) {
            file.setBytesRead((long) ((double) file.size() * number / total));
          }
        }
      }
    }
  }

  private static boolean hasMagic(Window in) throws IOException {
    return new String(in.head(4), ISO_8859_1).equals("PAR1");
  }

  /** Parquet is read from its end, so a pipe or a compressed file is copied first. */
  private FileChannel seekable(Window content) throws IOException {
    Path path = file.path();
    if (path != null) {
      try (Window raw = file.openRaw()) {
        if (hasMagic(raw)) {
          return FileChannel.open(path);
        }
      }
    }
    return Spool.toFile(content, file.name());
  }

  private int textColumn(List<SchemaNode> columns) {
    List<String> names = columns.stream().map(SchemaNode::name).toList();
    String remedy = "name the text's column with --text-field";
    String field =
        documents.textFields().stream()
            .filter(names::contains)
            .findFirst()
            .orElseThrow(() -> documents.fatal(1, documents.noTextAmong(names), remedy));
    SchemaNode column = columns.get(names.indexOf(field));
    if (column instanceof GroupNode list
        && list.isList()
        && list.getListElement() instanceof PrimitiveNode element
        && (element.type() == PhysicalType.INT32 || element.type() == PhysicalType.INT64)) {
      throw documents.tokensNotSupported(1, field);
    }
    if (!ParquetRows.isString(column)) {
      throw documents.fatal(1, "the field '" + field + "' is not a string", remedy);
    }
    return names.indexOf(field);
  }

  private static Row next(ParquetRows rows, List<SchemaNode> columns, int text, long line)
      throws IOException {
    rows.next();
    Map<String, String> fields = new LinkedHashMap<>();
    String id = null;
    byte[] symbols = {};
    for (int i = 0; i < columns.size(); i++) {
      SchemaNode column = columns.get(i);
      Object value = rows.value(column);
      if (value != null && column.name().equals(Documents.ID) && column instanceof PrimitiveNode) {
        id = ParquetValues.toText(value, column);
      }
      if (i != text) {
        fields.put(column.name(), ParquetValues.toJson(value, column));
      } else if (value != null) {
        symbols = (byte[]) value;
      }
    }
    return new Row(new Header(line, id, fields), symbols);
  }

  /** Runs a call into the library, which reports damage by exceptions of many kinds. */
  private <T> T guarded(Step<T> step) {
    try {
      return step.run();
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String remedy =
          cause instanceof OutOfMemoryError
              ? "give Java more memory, or write the file with smaller pages"
              : "get a whole copy of the file, or write it anew";
      throw new InputException(
          "%s: cannot be read as Parquet (%s); %s"
              .formatted(file.name(), InputException.reason(cause), remedy),
          e);
    }
  }
}
