package dev.suffixd.bench.peers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffixd.bench.harness.Answers;
import java.io.BufferedReader;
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

/**
 * The driver of a peer's index, in a process of its own. {@code peers/sdsl.cpp} has the protocol.
 */
public final class PeerProcess implements AutoCloseable {
  private final String name;
  private final Path folder;
  private final Process process;
  private final Writer requests;
  private final BufferedReader replies;
  private @Nullable Built built;

  private record Built(double seconds, long bytes) {}

  /** Starts a driver in an empty folder. Every method waits for it to build its index. */
  public PeerProcess(String name, Path folder, List<String> command) throws IOException {
    this.name = name;
    this.folder = folder;
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    requests = process.outputWriter(US_ASCII);
    replies = process.inputReader(US_ASCII);
  }

  public double buildSeconds() throws IOException {
    return awaitBuild().seconds();
  }

  public long bytes() throws IOException {
    return awaitBuild().bytes();
  }

  private Built awaitBuild() throws IOException {
    if (built == null) {
      String[] words = reply().split(" ", 2);
      built = new Built(Double.parseDouble(words[0]), Long.parseLong(words[1]));
    }
    return built;
  }

  /** Sends {@code count} questions. The driver measures the time itself. */
  public Answers ask(String operation, int count, byte[] questions) throws IOException {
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
      throw new IOException(name + "'s driver ended with status " + exitStatus());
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
