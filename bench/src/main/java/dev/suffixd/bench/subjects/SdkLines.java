package dev.suffixd.bench.subjects;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.bench.harness.PrintedLines;
import dev.suffixd.bench.harness.Timed;
import dev.suffixd.client.Context;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Order;
import dev.suffixd.client.Query;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads hits with their lines through the Java SDK, clipped as the command clips them. */
public record SdkLines(KernelServer server, Path tree) {
  private static final LocateOptions LINES =
      LocateOptions.DEFAULT
          .withOrder(Order.DOCUMENT)
          .withLines()
          .withContextLines(0)
          .withContextSymbols(PrintedLines.CLIP_BYTES);

  /** Returns the milliseconds until every hit and its line have been read. */
  public double millis(Query query) {
    return Timed.of(
            () -> {
              try (Stream<Occurrence> hits = server.locate(query, LINES).stream()) {
                return hits.mapToLong(hit -> context(hit).content().length()).sum();
              }
            })
        .millis();
  }

  /**
   * Writes each matching line as {@code name:line:text}, with a name that starts below the tree.
   */
  public void write(Query query, Path file) throws IOException {
    try (Stream<Occurrence> hits = server.locate(query, LINES).stream();
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      int prefix = tree.toString().length() + 1;
      String previous = "";
      for (Iterator<Occurrence> each = hits.iterator(); each.hasNext(); ) {
        Occurrence hit = each.next();
        String place = hit.document().name().substring(prefix) + ":" + hit.line() + ":";
        if (!place.equals(previous)) {
          Context context = context(hit);
          out.write((place + mark(context.clippedBefore())).getBytes(UTF_8));
          out.write(context.content().toBytes());
          out.write((mark(context.clippedAfter()) + "\n").getBytes(UTF_8));
        }
        previous = place;
      }
    }
  }

  private static String mark(boolean clipped) {
    return clipped ? PrintedLines.CLIP_MARK : "";
  }

  private static Context context(Occurrence hit) {
    return Objects.requireNonNull(hit.context());
  }
}
