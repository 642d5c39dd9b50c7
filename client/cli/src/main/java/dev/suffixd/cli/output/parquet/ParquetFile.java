package dev.suffixd.cli.output.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffixd.cli.output.parquet.ParquetType.Struct;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes rows as a Parquet file. It holds one row group in memory, and the footer. */
public final class ParquetFile {
  private static final byte[] MAGIC = "PAR1".getBytes(US_ASCII);
  private static final long GROUP_BYTES = 32 << 20;

  private final OutputStream out;
  private final List<ColumnTree> columns = new ArrayList<>();
  private final List<RowGroup> groups = new ArrayList<>();
  private long offset = MAGIC.length;
  private long groupRows;
  private long groupBytes;

  private record RowGroup(long rows, long bytes) {}

  /** Starts the file. The stream is never closed. */
  public ParquetFile(Struct schema, OutputStream out) throws IOException {
    this.out = out;
    schema.fields().forEach((name, type) -> columns.add(new ColumnTree(name, type)));
    out.write(MAGIC);
  }

  /** Adds a row, with the values that {@link ParquetType} describes. */
  public void add(Map<?, ?> row) throws IOException {
    for (ColumnTree column : columns) {
      groupBytes += column.add(row.get(column.name()), 0);
    }
    groupRows++;
    if (groupBytes >= GROUP_BYTES) {
      endGroup();
    }
  }

  private void endGroup() throws IOException {
    for (LeafColumn leaf : leavesOf(columns)) {
      offset = leaf.writeChunk(offset, out);
    }
    groups.add(new RowGroup(groupRows, groupBytes));
    groupRows = 0;
    groupBytes = 0;
  }

  /**
   * Writes the footer. It does not list those of the {@code optional} columns that are null in
   * every row, so readers never see them.
   */
  public void finish(Set<String> optional) throws IOException {
    if (groupRows > 0) {
      endGroup();
    }
    List<ColumnTree> listed =
        columns.stream()
            .filter(column ->
                !optional.contains(column.name())
                    || column.leaves().stream().anyMatch(LeafColumn::isUsed))
            .toList();
    List<Thrift> schema = new ArrayList<>();
    schema.add(new Thrift().string(4, "schema").i32(5, listed.size()));
    listed.forEach(column -> column.describe(schema));
    List<Thrift> described = new ArrayList<>();
    for (RowGroup group : groups) {
      int index = described.size();
      List<Thrift> chunks = leavesOf(listed).stream().map(leaf -> leaf.chunk(index)).toList();
      described.add(new Thrift().structs(1, chunks).i64(2, group.bytes()).i64(3, group.rows()));
    }
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    footer.writeBytes(
        new Thrift()
            .i32(1, 1)
            .structs(2, schema)
            .i64(3, groups.stream().mapToLong(RowGroup::rows).sum())
            .structs(4, described)
            .string(6, "suffixd")
            .toBytes());
    LittleEndian.write(footer.size(), Integer.BYTES, footer);
    footer.writeBytes(MAGIC);
    footer.writeTo(out);
  }

  private static List<LeafColumn> leavesOf(List<ColumnTree> columns) {
    return columns.stream().flatMap(column -> column.leaves().stream()).toList();
  }
}
