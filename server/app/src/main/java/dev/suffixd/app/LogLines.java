package dev.suffixd.app;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.suffixd.rpc.metrics.Log;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/**
 * Writes events as lines. If nobody reads them, they are dropped and counted: a full pipe must not
 * stop the server.
 */
final class LogLines implements Log, AutoCloseable {
  private static final int MOST_WAITING = 10_000;
  private static final JsonFactory JSON = new JsonFactory();
  private static final Pattern PLAIN = Pattern.compile("[\\w.:/@-]+");

  private final Logging logging;
  private final AtomicLong dropped = new AtomicLong();
  private final ThreadPoolExecutor writer =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(MOST_WAITING),
          Thread.ofPlatform().name("suffixd-log").daemon().factory(),
          (_, _) -> dropped.incrementAndGet());

  LogLines(Logging logging) {
    this.logging = logging;
  }

  @Override
  public boolean keeps(Level level) {
    return level.getSeverity() >= logging.level().getSeverity();
  }

  @Override
  public void write(Level level, String event, Object... fields) {
    if (!keeps(level)) {
      return;
    }
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    writer.execute(() -> {
      long lost = dropped.getAndSet(0);
      if (lost > 0) {
        logging.lines().accept(line(now, Level.WARNING, "log_full", "dropped", lost));
      }
      logging.lines().accept(line(now, level, event, fields));
    });
  }

  private String line(Instant time, Level level, String event, Object... fields) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("time", time);
    all.put("level", level.getName().toLowerCase(Locale.ROOT));
    all.put("event", event);
    for (int i = 0; i < fields.length; i += 2) {
      if (!"".equals(fields[i + 1])) {
        all.put(fields[i].toString(), fields[i + 1]);
      }
    }
    return logging.json() ? json(all) : text(all);
  }

  private static String json(Map<String, Object> fields) {
    StringWriter line = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(line)) {
      out.writeStartObject();
      for (var field : fields.entrySet()) {
        Object value = field.getValue();
        out.writeObjectField(field.getKey(), isLiteral(value) ? value : value.toString());
      }
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException("writing to a string cannot fail", e);
    }
    return line.toString();
  }

  private static String text(Map<String, Object> fields) {
    StringJoiner line = new StringJoiner(" ");
    fields.forEach((name, value) -> {
      String text = value.toString();
      boolean bare = isLiteral(value) || PLAIN.matcher(text).matches();
      line.add(name + "=" + (bare ? text : quote(text)));
    });
    return line.toString();
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  private static boolean isLiteral(Object value) {
    return value instanceof Number || value instanceof Boolean;
  }

  /** Waits up to a second for the queued lines to be written. */
  @Override
  public void close() {
    writer.shutdown();
    try {
      writer.awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
