package dev.suffixd.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of sdsl-lite's indexes, in a process of its own. {@code peers/sdsl.cpp} has the protocol. */
final class SdslIndex implements AutoCloseable {
  private final Path folder;
  private final Process process;
  private final Writer requests;
  private final BufferedReader replies;
  private @Nullable Built built;

  private record Built(double seconds, long bytes) {}

  /** Starts to build an index of a kind such as {@code fm}. Every method waits for that to end. */
  SdslIndex(Setup setup, String kind, Path text) throws IOException {
    folder = setup.newFolder();
    process =
        new ProcessBuilder(setup.peers().resolve("sdsl").toString(), kind, text.toString())
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    requests = process.outputWriter(US_ASCII);
    replies = process.inputReader(US_ASCII);
  }

  double buildSeconds() throws IOException {
    return awaitBuild().seconds();
  }

  long bytes() throws IOException {
    return awaitBuild().bytes();
  }

  private Built awaitBuild() throws IOException {
    if (built == null) {
      String[] words = reply().split(" ", 2);
      built = new Built(Double.parseDouble(words[0]), Long.parseLong(words[1]));
    }
    return built;
  }

  /** Counts patterns that are all of one length. */
  Answers count(List<byte[]> patterns) throws IOException {
    return ask("count", patterns.size(), join(patterns));
  }

  /** Returns the positions, in increasing order, of patterns that are all of one length. */
  Answers locate(List<byte[]> patterns) throws IOException {
    return ask("locate", patterns.size(), join(patterns)).sorted();
  }

  Answers extract(List<Span> spans) throws IOException {
    ByteBuffer pairs =
        ByteBuffer.allocate(2 * Long.BYTES * spans.size()).order(ByteOrder.LITTLE_ENDIAN);
    spans.forEach(span -> pairs.putLong(span.start()).putLong(span.length()));
    return ask("extract", spans.size(), pairs.array());
  }

  Answers move(Move move, List<Move.Question> questions) throws IOException {
    int width = move == Move.CHILD ? 3 : 2;
    ByteBuffer numbers =
        ByteBuffer.allocate(width * Long.BYTES * questions.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (Move.Question question : questions) {
      numbers.putLong(question.first()).putLong(question.last());
      if (move == Move.CHILD) {
        numbers.putLong(question.symbol());
      }
    }
    return ask(move.toString(), questions.size(), numbers.array());
  }

  /** Returns the first minimum of each box, in a matrix that the index has row by row. */
  Answers minima(List<Box> boxes, int columns) throws IOException {
    ByteBuffer numbers =
        ByteBuffer.allocate(4 * Long.BYTES * boxes.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (Box box : boxes) {
      numbers.putLong((long) box.top() * columns + box.left());
      numbers.putLong(box.width()).putLong(box.height()).putLong(columns);
    }
    return ask("minimum", boxes.size(), numbers.array());
  }

  private static byte[] join(List<byte[]> patterns) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    patterns.forEach(joined::writeBytes);
    return joined.toByteArray();
  }

  private Answers ask(String operation, int count, byte[] questions) throws IOException {
    awaitBuild();
    Files.write(folder.resolve("questions"), questions);
    requests.write(operation + " " + count + "\n");
    requests.flush();
    double seconds = Double.parseDouble(reply());
    byte[] file = Files.readAllBytes(folder.resolve("answers"));
    LongBuffer numbers = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    List<long[]> answers = new ArrayList<>();
    while (numbers.hasRemaining()) {
      long[] answer = new long[Math.toIntExact(numbers.get())];
      numbers.get(answer);
      answers.add(answer);
    }
    return new Answers(seconds, answers);
  }

  private String reply() throws IOException {
    String line = replies.readLine();
    if (line == null) {
      throw new IOException("sdsl-lite's driver ended with status " + exitStatus());
    }
    return line;
  }

  private int exitStatus() {
    return process.onExit().join().exitValue();
  }

  /** Waits for the process to end, so that it takes no time from what is measured next. */
  @Override
  public void close() throws IOException {
    requests.close();
    exitStatus();
  }
}
