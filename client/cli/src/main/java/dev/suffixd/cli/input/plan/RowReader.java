package dev.suffixd.cli.input.plan;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.input.json.RecordReader;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.table.Rows;
import dev.suffixd.cli.input.table.arrow.ArrowRows;
import dev.suffixd.cli.input.table.csv.CsvRows;
import dev.suffixd.cli.input.table.parquet.ParquetRows;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Gives the rows of a table as records, one at a time. */
final class RowReader implements AutoCloseable {
  private final Rows rows;
  private final Documents documents;
  private final Buffer buffer = new Buffer();
  private long line;

  /** Buffers a row. If the row is over the limit, only that fact is recorded. */
  private static final class Buffer extends ByteArrayOutputStream {
    boolean overflowed;

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      overflowed |= length > RecordLimit.BYTES - count;
      if (!overflowed) {
        super.write(bytes, offset, length);
      }
    }

    ByteBuffer view() {
      return ByteBuffer.wrap(buf, 0, count);
    }
  }

  RowReader(InputFormat format, Documents documents) throws IOException {
    this.documents = documents;
    rows =
        switch (format) {
          case CSV -> CsvRows.open(documents);
          case ARROW -> ArrowRows.open(documents);
          case PARQUET -> ParquetRows.open(documents);
          default -> throw new IllegalArgumentException(format.label());
        };
  }

  static void read(InputFormat format, Documents documents) throws IOException {
    RecordReader records = new RecordReader(documents, true);
    try (RowReader reader = new RowReader(format, documents)) {
      for (ByteBuffer row = reader.next(); row != null; row = reader.next()) {
        records.read(row, reader.line);
      }
    }
  }

  /** Returns the next row as JSON, valid until the next call, or null after the last. */
  @Nullable ByteBuffer next() throws IOException {
    while (true) {
      buffer.reset();
      buffer.overflowed = false;
      try (JsonGenerator out = Json.FACTORY.createGenerator(buffer)) {
        line = rows.next(out);
      }
      if (line < 0) {
        return null;
      }
      if (!buffer.overflowed) {
        return buffer.view();
      }
      documents.broken(line, RecordLimit.exceededBy("the record"), RecordLimit.REMEDY);
    }
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
