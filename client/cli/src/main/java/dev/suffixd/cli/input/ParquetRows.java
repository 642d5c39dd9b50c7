package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.SchemaNode;
import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The rows of a Parquet file. */
final class ParquetRows implements Rows {
  /** Held, since a logger that is collected forgets its level. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("dev.hardwood");

  static {
    // Its remarks would land among the notes on standard error; its failures come as exceptions.
    LIBRARY_LOG.setLevel(Level.OFF);
  }

  private final TableFile file;
  private final ParquetFileReader table;
  private final List<SchemaNode> columns;
  private final ParquetColumns values;
  private long number;

  private ParquetRows(TableFile file, ParquetFileReader table) {
    this.file = file;
    this.table = table;
    this.columns = table.getFileSchema().getRootNode().children();
    this.values = new ParquetColumns(table, columns);
  }

  static Rows open(Documents documents) throws IOException {
    InputFile input = documents.file();
    String head = new String(input.head(4), ISO_8859_1);
    if (head.isEmpty()) {
      return new NoRows();
    }
    if (!head.equals("PAR1")) {
      throw TableFile.isNot(input, "a Parquet file");
    }
    TableFile file = new TableFile(input, "Parquet");
    try {
      return file.guarded(1, () -> new ParquetRows(file, open(input.name(), file)));
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  private static ParquetFileReader open(String name, TableFile file) throws IOException {
    ParquetFileReader table = ParquetFileReader.open(new ParquetBytes(name, file.channel()));
    if (!table.getFileSchema().getRootNode().children().stream().allMatch(ParquetRows::isNamed)) {
      table.close();
      throw new IOException("a column has no name");
    }
    return table;
  }

  /** The library leaves that unchecked, though the format requires it. */
  private static boolean isNamed(SchemaNode column) {
    return column.name() != null
        && !(column instanceof SchemaNode.GroupNode group
            && !group.children().stream().allMatch(ParquetRows::isNamed));
  }

  @Override
  public long next(JsonGenerator out) {
    long total = table.getFileMetaData().numRows();
    if (number >= total) {
      return -1;
    }
    file.progress((double) ++number / total);
    return file.guarded(number, () -> write(out));
  }

  private long write(JsonGenerator out) throws IOException {
    values.next();
    out.writeStartObject();
    for (SchemaNode column : columns) {
      out.writeFieldName(column.name());
      ParquetValues.write(values.value(column), column, out);
    }
    out.writeEndObject();
    return number;
  }

  @Override
  public void close() throws IOException {
    try (file;
        table) {
      values.close();
    }
  }
}
