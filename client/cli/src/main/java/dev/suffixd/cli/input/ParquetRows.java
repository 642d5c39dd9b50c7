package dev.suffixd.cli.input;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.metadata.RepetitionType;
import dev.hardwood.metadata.RowGroup;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowReader;
import dev.hardwood.schema.ColumnProjection;
import dev.hardwood.schema.SchemaNode;
import dev.hardwood.schema.SchemaNode.PrimitiveNode;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a Parquet file, one at a time.
 *
 * <p>Hardwood's row reader sizes its batches as if strings were a few bytes long, which takes
 * gigabytes for a column of documents. So strings are read by column, in small batches.
 */
final class ParquetRows implements AutoCloseable {
  private static final long BATCH_BYTES = 1 << 20;
  private static final int MAX_BATCH_ROWS = 1024;

  private final ParquetFileReader table;
  private final Map<String, StringColumn> strings = new LinkedHashMap<>();
  private final Map<String, Integer> otherFields = new LinkedHashMap<>();
  private @Nullable RowReader others;

  ParquetRows(ParquetFileReader table) {
    this.table = table;
  }

  /** Returns whether a column holds one string, or any bytes, in each row. */
  static boolean isString(SchemaNode column) {
    return column instanceof PrimitiveNode leaf
        && leaf.type() == PhysicalType.BYTE_ARRAY
        && leaf.repetitionType() != RepetitionType.REPEATED
        && !(leaf.logicalType() instanceof LogicalType.DecimalType);
  }

  /** Moves to the next row, which must exist. */
  void next() throws IOException {
    if (strings.isEmpty() && others == null) {
      open();
    }
    for (StringColumn column : strings.values()) {
      column.next();
    }
    if (others != null) {
      if (!others.hasNext()) {
        throw new EOFException("it has fewer rows than it says");
      }
      others.next();
    }
  }

  /** Returns a column's value in this row: bytes for a string. */
  @Nullable Object value(SchemaNode column) {
    StringColumn string = strings.get(column.name());
    if (string != null) {
      return string.value();
    }
    RowReader row = Objects.requireNonNull(others);
    int field = Objects.requireNonNull(otherFields.get(column.name()));
    if (row.isNull(field)) {
      return null;
    }
    return isString(column) ? row.getBinary(field) : row.getValue(field);
  }

  private void open() {
    long widestRow = 1;
    for (RowGroup group : table.getFileMetaData().rowGroups()) {
      widestRow = Math.max(widestRow, group.totalByteSize() / Math.max(group.numRows(), 1));
    }
    int batch = Math.clamp(BATCH_BYTES / widestRow, 1, MAX_BATCH_ROWS);
    List<SchemaNode> columns = table.getFileSchema().getRootNode().children();
    // Hardwood cannot pick out such a column, so then the row reader gets them all.
    boolean odd = columns.stream().anyMatch(c -> c.name().contains(".") || c.name().isBlank());
    for (SchemaNode column : columns) {
      if (!odd && column instanceof PrimitiveNode leaf && isString(leaf)) {
        ColumnReader reader = table.buildColumnReader(leaf.columnIndex()).batchSize(batch).build();
        strings.put(leaf.name(), new StringColumn(reader));
      } else {
        otherFields.put(column.name(), otherFields.size());
      }
    }
    if (odd) {
      others = table.rowReader();
    } else if (!otherFields.isEmpty()) {
      String[] names = otherFields.keySet().toArray(String[]::new);
      others = table.buildRowReader().projection(ColumnProjection.columns(names)).build();
    }
  }

  @Override
  public void close() {
    strings.values().forEach(column -> column.reader.close());
    if (others != null) {
      others.close();
    }
  }

  private static final class StringColumn {
    final ColumnReader reader;
    private int position;
    private int count;

    StringColumn(ColumnReader reader) {
      this.reader = reader;
    }

    void next() throws IOException {
      if (++position >= count) {
        if (!reader.nextBatch()) {
          throw new EOFException("it has fewer rows than it says");
        }
        position = 0;
        count = reader.getRecordCount();
      }
    }

    byte @Nullable [] value() {
      if (reader.getLeafValidity().isNull(position)) {
        return null;
      }
      int[] offsets = reader.getBinaryOffsets();
      return Arrays.copyOfRange(reader.getBinaryValues(), offsets[position], offsets[position + 1]);
    }
  }
}
