package dev.suffixd.cli.input.table.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hardwood.metadata.RowGroup;
import dev.hardwood.reader.ColumnReaders;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnProjection;
import dev.hardwood.schema.SchemaNode;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.file.TableFile;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.table.Column;
import dev.suffixd.cli.input.table.ColumnWriter;
import dev.suffixd.cli.input.table.NoRows;
import dev.suffixd.cli.input.table.Rows;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a Parquet file.
 *
 * <p>Hardwood's row reader sizes its batches as if strings were a few bytes long, which takes
 * gigabytes for a column of documents. So the file is read by column, in small batches.
 */
public final class ParquetRows implements Rows {
  private static final long BATCH_BYTES = 1 << 20;
  private static final int MAX_BATCH_ROWS = 1024;

  /** This reference keeps the logger, and so its level, from being garbage-collected. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("dev.hardwood");

  static {
    // The library's log would mix with the notes on standard error. Its failures arrive as
    // exceptions.
    LIBRARY_LOG.setLevel(Level.OFF);
  }

  private final TableFile file;
  private final ParquetFileReader table;
  private final List<String> names;
  private @Nullable ColumnReaders leaves;
  private List<Column> batch = List.of();
  private int batchSize;
  private int position;
  private long number;

  private ParquetRows(TableFile file, ParquetFileReader table) {
    this.file = file;
    this.table = table;
    this.names = ParquetColumns.names(table.getFileSchema().getRootNode());
  }

  public static Rows open(Documents documents) throws IOException {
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
      return file.guarded(
          1,
          () -> {
            ParquetFileReader table = open(input.name(), file);
            documents.noteTypes(ParquetTypes.of(table.getFileSchema().getRootNode()));
            return new ParquetRows(file, table);
          });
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

  /** The format requires column names, but the library does not check them. */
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
    if (position == batchSize) {
      nextBatch();
    }
    ColumnWriter.writeRow(new Column.Fields(names, batch, position++), out);
    return number;
  }

  private void nextBatch() throws IOException {
    batch = List.of();
    if (leaves == null) {
      leaves = table.buildColumnReaders(ColumnProjection.all()).batchSize(rowsPerBatch()).build();
    }
    if (!leaves.nextBatch() || leaves.getRecordCount() == 0) {
      throw new EOFException("it has fewer rows than it says");
    }
    batch = ParquetColumns.of(table.getFileSchema().getRootNode(), leaves::getColumnReader);
    batchSize = leaves.getRecordCount();
    position = 0;
  }

  private int rowsPerBatch() {
    long widestRow = 1;
    for (RowGroup group : table.getFileMetaData().rowGroups()) {
      // Encoded integers may take next to no room in the file.
      long values = group.columns().stream().mapToLong(c -> c.metaData().numValues()).sum();
      long bytes = Math.max(group.totalByteSize(), Long.BYTES * values);
      widestRow = Math.max(widestRow, bytes / Math.max(group.numRows(), 1));
    }
    return Math.clamp(BATCH_BYTES / widestRow, 1, MAX_BATCH_ROWS);
  }

  @Override
  public void close() throws IOException {
    try (file;
        table) {
      if (leaves != null) {
        leaves.close();
      }
    }
  }
}
