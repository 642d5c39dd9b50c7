package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.SchemaNode;
import dev.hardwood.schema.SchemaNode.PrimitiveNode;
import dev.suffixd.cli.input.Documents.Header;
import dev.suffixd.cli.input.RecordSample.Value;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads Parquet: a row is a record, and its number, from 1, stands for a line. */
final class ParquetReader {
  /** Held, since a logger that is collected forgets its level. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("dev.hardwood");

  static {
    // Its remarks would land among the notes on standard error; its failures come as exceptions.
    LIBRARY_LOG.setLevel(Level.OFF);
  }

  /** A record, whose symbols are bytes, {@link ParquetIntegers} or null. */
  private record Row(Header header, @Nullable Object symbols) {}

  private interface Step<T> {
    T run() throws IOException;
  }

  private final Documents documents;
  private final InputFile file;

  private ParquetReader(Documents documents) {
    this.documents = documents;
    this.file = documents.file();
  }

  static void read(Documents documents) throws IOException {
    new ParquetReader(documents).read();
  }

  /** Returns what the columns hold, and nothing for a file that is no Parquet. */
  static RecordSample sample(InputFile file) throws IOException {
    if (!hasMagic(Window.of(file.head(4)))) {
      return RecordSample.NONE;
    }
    Map<String, Value> fields = new LinkedHashMap<>();
    FileChannel channel = guarded(file, () -> seekable(file));
    try (ParquetFileReader table = open(file, channel)) {
      for (SchemaNode column : table.getFileSchema().getRootNode().children()) {
        Value other = ParquetIntegers.elementOf(column) == null ? Value.OTHER : Value.IDS;
        fields.put(column.name(), ParquetColumns.isString(column) ? Value.TEXT : other);
      }
    } finally {
      // A pipe cannot be copied again.
      if (file.path() != null) {
        channel.close();
      }
    }
    return new RecordSample(fields);
  }

  private static ParquetFileReader open(InputFile file, FileChannel channel) {
    return guarded(
        file,
        () -> {
          ParquetFileReader table = ParquetFileReader.open(new ParquetBytes(file.name(), channel));
          if (!table.getFileSchema().getRootNode().children().stream()
              .allMatch(ParquetReader::isNamed)) {
            table.close();
            throw new IOException("a column has no name");
          }
          return table;
        });
  }

  /** The library leaves that unchecked, though the format requires it. */
  private static boolean isNamed(SchemaNode column) {
    return column.name() != null
        && !(column instanceof SchemaNode.GroupNode group
            && !group.children().stream().allMatch(ParquetReader::isNamed));
  }

  private void read() throws IOException {
    byte[] head = file.head(4);
    if (head.length == 0) {
      return;
    }
    if (!hasMagic(Window.of(head))) {
      throw new InputException(
          file.name() + ": not a Parquet file; check it, or read it as it is with --format plain");
    }
    try (FileChannel channel = guarded(file, () -> seekable(file));
        ParquetFileReader table = open(file, channel)) {
      List<SchemaNode> columns =
          table.getFileSchema().getRootNode().children().stream()
              .filter(column -> !documents.leavesOut(column.name()))
              .toList();
      String text = textColumn(columns);
      long total = table.getFileMetaData().numRows();
      try (ParquetColumns rows = new ParquetColumns(table, columns)) {
        for (long number = 1; number <= total; number++) {
          long line = number;
          send(guarded(file, line, () -> next(rows, columns, text, line)));
          if (file.path() != null) {
            file.setBytesRead((long) ((double) file.size() * number / total));
          }
        }
      }
    }
  }

  private void send(Row row) throws IOException {
    switch (row.symbols()) {
      case ParquetIntegers list ->
          documents.tokens(row.header(), row.header().line(), list.toIds());
      case byte[] text -> documents.text(row.header(), ByteBuffer.wrap(text));
      case null, default -> documents.send(row.header(), InputStream.nullInputStream());
    }
  }

  private static boolean hasMagic(Window in) throws IOException {
    return new String(in.head(4), ISO_8859_1).equals("PAR1");
  }

  /** Parquet is read from its end, so a pipe or a compressed file is copied first. */
  private static FileChannel seekable(InputFile file) throws IOException {
    Path path = file.path();
    if (path != null) {
      try (Window raw = file.openRaw()) {
        if (hasMagic(raw)) {
          return FileChannel.open(path);
        }
      }
    }
    return file.copy();
  }

  private String textColumn(List<SchemaNode> columns) {
    Map<String, SchemaNode> byName = new LinkedHashMap<>();
    columns.forEach(column -> byName.putIfAbsent(column.name(), column));
    Predicate<String> hasIds =
        name -> byName.containsKey(name) && ParquetIntegers.elementOf(byName.get(name)) != null;
    boolean tokens = documents.kind() == TextKind.TOKENS;
    String remedy = "name the text's column with --text-field";
    String field =
        documents
            .textField(hasIds, byName::containsKey)
            .orElseThrow(() -> documents.fatal(1, documents.noTextAmong(byName.keySet()), remedy));
    boolean string = ParquetColumns.isString(Objects.requireNonNull(byName.get(field)));
    if (tokens ? hasIds.test(field) : string) {
      return field;
    }
    throw string || hasIds.test(field)
        ? documents.fatal(1, documents.otherAlphabet(field), documents.otherAlphabetRemedy())
        : documents.fatal(1, documents.wrongType(field), remedy);
  }

  private Row next(ParquetColumns rows, List<SchemaNode> columns, String text, long line)
      throws IOException {
    rows.next();
    int limit = documents.limits().metadataBytes();
    Map<String, String> fields = new LinkedHashMap<>();
    String id = null;
    Object symbols = null;
    for (SchemaNode column : columns) {
      Object value = rows.value(column);
      if (value != null && column.name().equals(Documents.ID) && column instanceof PrimitiveNode) {
        id =
            ParquetValues.toText(
                ParquetValues.clip(value, Math.max(limit, documents.limits().nameBytes())), column);
      }
      if (!column.name().equals(text)) {
        fields.put(column.name(), ParquetValues.toJson(value, column, limit));
      } else {
        symbols = value;
      }
    }
    return new Row(new Header(line, id, fields), symbols);
  }

  private static <T> T guarded(InputFile file, Step<T> step) {
    return guarded(file, 1, step);
  }

  /**
   * Runs a call into the library, which reports damage by exceptions of many kinds, and allocates
   * whatever length a file names.
   */
  private static <T> T guarded(InputFile file, long row, Step<T> step) {
    try {
      return step.run();
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof OutOfMemoryError) {
        throw new InputException(
            "%s:%d: cannot be read as Parquet (the pages from this row on do not fit in Java's heap of %d MiB); check that the file is whole, write it with smaller pages and values, or %s"
                .formatted(
                    file.name(), row, Runtime.getRuntime().maxMemory() >> 20, RecordLimit.RAISE),
            e);
      }
      throw new InputException(
          "%s: cannot be read as Parquet (%s); get a whole copy of the file, or write it anew"
              .formatted(file.name(), InputException.reason(cause)),
          e);
    }
  }
}
