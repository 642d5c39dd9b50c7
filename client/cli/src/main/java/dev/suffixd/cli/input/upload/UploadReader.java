package dev.suffixd.cli.input.upload;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.input.patterns.NamedQuery;
import dev.suffixd.cli.input.report.InputException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * The process in which a server has the console's files read. Its standard input is an {@link
 * Upload}. It writes JSON Lines: the queries in pieces of {@code name}, {@code data} and {@code
 * more}, and then a {@code summary} with the notes; or only an {@code error}.
 */
public final class UploadReader {
  private static final Duration LONGEST_READING = Duration.ofMinutes(1);

  /** The process exits after this time, even if nobody reads its output. */
  private static final Duration LONGEST_LIFE = Duration.ofMinutes(3);

  private static final int PIECE_BYTES = 1 << 18;

  private UploadReader() {}

  /** Returns the command line that starts the process. */
  public static List<String> command() {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx512m",
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-XX:-UsePerfData",
        "-Xlog:disable",
        "--enable-native-access=ALL-UNNAMED",
        "--sun-misc-unsafe-memory-access=allow",
        "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
        "-cp",
        System.getProperty("java.class.path"),
        UploadReader.class.getName());
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    CompletableFuture.delayedExecutor(LONGEST_LIFE.toSeconds(), TimeUnit.SECONDS)
        .execute(() -> System.exit(1));
    answer(System.in.readAllBytes(), new FileOutputStream(FileDescriptor.out));
    System.exit(0);
  }

  static void answer(byte[] upload, OutputStream lines) throws IOException, InterruptedException {
    FutureTask<Upload.Contents> reading = new FutureTask<>(() -> Upload.parse(upload).read());
    Thread.ofPlatform().daemon().start(reading);
    try (JsonGenerator out = Json.FACTORY.createGenerator(lines)) {
      out.setRootValueSeparator(null);
      try {
        write(reading.get(LONGEST_READING.toSeconds(), TimeUnit.SECONDS), out);
      } catch (TimeoutException e) {
        fail("reading this takes over a minute; " + Upload.USE_COMMAND, out);
      } catch (ExecutionException e) {
        fail(
            switch (e.getCause()) {
              case InputException refusal -> String.valueOf(refusal.getMessage());
              case OutOfMemoryError _ -> "reading this needs over 512 MiB; " + Upload.USE_COMMAND;
              case null, default -> "this cannot be read: " + e.getCause();
            },
            out);
      }
    }
  }

  private static void write(Upload.Contents contents, JsonGenerator out) throws IOException {
    for (NamedQuery query : contents.queries()) {
      byte[] symbols = query.symbols();
      int start = 0;
      do {
        int end = Math.min(symbols.length, start + PIECE_BYTES);
        out.writeStartObject();
        out.writeStringField("name", query.name());
        out.writeBinaryField("data", Arrays.copyOfRange(symbols, start, end));
        out.writeBooleanField("more", end < symbols.length);
        endLine(out);
        start = end;
      } while (start < symbols.length);
    }
    out.writeStartObject();
    out.writeObjectFieldStart("summary");
    out.writeStringField("format", contents.format().label());
    out.writeNumberField("skipped", contents.skipped());
    out.writeArrayFieldStart("notes");
    for (String note : contents.notes()) {
      out.writeString(note);
    }
    out.writeEndArray();
    out.writeEndObject();
    endLine(out);
  }

  private static void fail(String message, JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeObjectFieldStart("error");
    out.writeStringField("reason", "BAD_INPUT");
    out.writeStringField("message", message);
    out.writeEndObject();
    endLine(out);
  }

  private static void endLine(JsonGenerator out) throws IOException {
    out.writeEndObject();
    out.writeRaw('\n');
  }
}
