package dev.suffixd.bench.peers;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Box;
import dev.suffixd.bench.harness.JavaCommand;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.Span;
import dev.suffixd.bench.harness.TreeOperation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;

/**
 * An index of sdsl-lite, genedex, QuadFm or release 0.1.0, in a process of its own. {@code
 * peers/sdsl.cpp} has the protocol.
 */
public final class PeerIndex implements AutoCloseable {
  private final PeerProcess peer;

  /** Starts to build an index of a kind such as {@code fm}. Every method waits for that to end. */
  public PeerIndex(Setup setup, String kind, Path text) throws IOException {
    String driver = kind.startsWith("genedex") ? "genedex" : kind.equals("quadfm") ? kind : "sdsl";
    List<String> command = List.of(setup.peers().resolve(driver).toString(), kind, text.toString());
    this(new PeerProcess(driver, setup.newFolder(), command));
  }

  private PeerIndex(PeerProcess peer) {
    this.peer = peer;
  }

  /** Starts to build the default index of release 0.1.0, which answers only tree operations. */
  public static PeerIndex ofRelease(Setup setup, Path text) throws IOException {
    List<String> command =
        List.of(
            JavaCommand.words().getFirst(),
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            setup.peers().resolve("suffixd-0.1.0/lib") + "/*",
            setup.checkout().resolve("bench/peers/ReleasedTree.java").toString(),
            text.toString());
    return new PeerIndex(new PeerProcess("release 0.1.0", setup.newFolder(), command));
  }

  public double buildSeconds() throws IOException {
    return peer.buildSeconds();
  }

  public long bytes() throws IOException {
    return peer.bytes();
  }

  /** Counts patterns that are all of one length. */
  public Answers count(List<byte[]> patterns) throws IOException {
    return peer.ask("count", patterns.size(), join(patterns));
  }

  /** Returns the positions, in increasing order, of patterns that are all of one length. */
  public Answers locate(List<byte[]> patterns) throws IOException {
    return peer.ask("locate", patterns.size(), join(patterns)).sorted();
  }

  public Answers extract(List<Span> spans) throws IOException {
    ByteBuffer pairs =
        ByteBuffer.allocate(2 * Long.BYTES * spans.size()).order(ByteOrder.LITTLE_ENDIAN);
    spans.forEach(span -> pairs.putLong(span.start()).putLong(span.length()));
    return peer.ask("extract", spans.size(), pairs.array());
  }

  public Answers operation(TreeOperation operation, List<TreeOperation.Question> questions)
      throws IOException {
    int width = operation == TreeOperation.CHILD ? 3 : 2;
    ByteBuffer numbers =
        ByteBuffer.allocate(width * Long.BYTES * questions.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (TreeOperation.Question question : questions) {
      numbers.putLong(question.first()).putLong(question.last());
      if (operation == TreeOperation.CHILD) {
        numbers.putLong(question.symbol());
      }
    }
    return peer.ask(operation.toString(), questions.size(), numbers.array());
  }

  /** Returns the first minimum of each box, in a matrix that the index has row by row. */
  public Answers minima(List<Box> boxes, int columns) throws IOException {
    ByteBuffer numbers =
        ByteBuffer.allocate(4 * Long.BYTES * boxes.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (Box box : boxes) {
      numbers.putLong((long) box.top() * columns + box.left());
      numbers.putLong(box.width()).putLong(box.height()).putLong(columns);
    }
    return peer.ask("minimum", boxes.size(), numbers.array());
  }

  private static byte[] join(List<byte[]> patterns) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    patterns.forEach(joined::writeBytes);
    return joined.toByteArray();
  }

  @Override
  public void close() throws IOException {
    peer.close();
  }
}
