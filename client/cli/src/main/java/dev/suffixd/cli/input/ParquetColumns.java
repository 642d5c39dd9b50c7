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
 * The values of a Parquet file's columns, one row at a time.
 *
 * <p>Hardwood's row reader sizes its batches as if strings were a few bytes long, which takes
 * gigabytes for a column of documents. So strings and lists of integers are read by column, in
 * small batches.
 */
final class ParquetColumns implements AutoCloseable {
  private static final long BATCH_BYTES = 1 << 20;
  private static final int MAX_BATCH_ROWS = 1024;

  private final ParquetFileReader table;
  private final List<SchemaNode> columns;
  private final Map<String, Batches> byColumn = new LinkedHashMap<>();
  private final Map<String, Integer> otherFields = new LinkedHashMap<>();
  private @Nullable RowReader others;

  /** Reads some of the table's columns. */
  ParquetColumns(ParquetFileReader table, List<SchemaNode> columns) {
    this.table = table;
    this.columns = columns;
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
    if (byColumn.isEmpty() && others == null) {
      open();
    }
    for (Batches column : byColumn.values()) {
      column.next();
    }
    if (others != null) {
      if (!others.hasNext()) {
        throw new EOFException("it has fewer rows than it says");
      }
      others.next();
    }
  }

  /** Returns a column's value in this row: bytes for a string, or {@link ParquetIntegers}. */
  @Nullable Object value(SchemaNode column) {
    PrimitiveNode element = ParquetIntegers.elementOf(column);
    Batches batches = byColumn.get(column.name());
    if (batches != null) {
      return element == null
          ? batches.string()
          : ParquetIntegers.of(batches.reader, batches.position, element);
    }
    RowReader row = Objects.requireNonNull(others);
    int field = Objects.requireNonNull(otherFields.get(column.name()));
    if (row.isNull(field)) {
      return null;
    }
    if (element != null) {
      return ParquetIntegers.of(row.getList(field), element);
    }
    return isString(column) ? row.getBinary(field) : row.getValue(field);
  }

  private void open() {
    long widestRow = 1;
    for (RowGroup group : table.getFileMetaData().rowGroups()) {
      // Encoded integers may take next to no room in the file.
      long values = group.columns().stream().mapToLong(c -> c.metaData().numValues()).sum();
      long bytes = Math.max(group.totalByteSize(), Long.BYTES * values);
      widestRow = Math.max(widestRow, bytes / Math.max(group.numRows(), 1));
    }
    int batch = Math.clamp(BATCH_BYTES / widestRow, 1, MAX_BATCH_ROWS);

    // Hardwood cannot pick out such a column, so then the row reader gets them all.
    boolean odd = columns.stream().anyMatch(c -> c.name().contains(".") || c.name().isBlank());
    for (SchemaNode column : odd ? table.getFileSchema().getRootNode().children() : columns) {
      SchemaNode values = isString(column) ? column : ParquetIntegers.elementOf(column);
      if (!odd && values instanceof PrimitiveNode leaf) {
        ColumnReader reader = table.buildColumnReader(leaf.columnIndex()).batchSize(batch).build();
        byColumn.put(column.name(), new Batches(reader));
      } else {
        otherFields.put(column.name(), otherFields.size());
      }
    }
    if (odd) {
      others = table.rowReader();
    } else if (!otherFields.isEmpty()) {
      // Hardwood looks for a bare name among the leaves of structs too, and for a path from the root.
      String[] names = otherFields.keySet().stream().map(name -> name + ".").toArray(String[]::new);
      others = table.buildRowReader().projection(ColumnProjection.columns(names)).build();
    }
  }

  @Override
  public void close() {
    byColumn.values().forEach(column -> column.reader.close());
    if (others != null) {
      others.close();
    }
  }

  private static final class Batches {
    final ColumnReader reader;
    private int position;
    private int count;

    Batches(ColumnReader reader) {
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

    byte @Nullable [] string() {
      if (reader.getLeafValidity().isNull(position)) {
        return null;
      }
      int[] offsets = reader.getBinaryOffsets();
      return Arrays.copyOfRange(reader.getBinaryValues(), offsets[position], offsets[position + 1]);
    }
  }
}
