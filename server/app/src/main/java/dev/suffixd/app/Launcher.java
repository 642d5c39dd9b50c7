package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The launcher script that waits for a command, as that command sees it. Thread-safe.
 *
 * <p>The script carries out messages in order. Each is a field that starts with a letter:
 *
 * <ul>
 *   <li>{@code oTICKET}: connect again with this ticket, and copy all that comes to standard output
 *   <li>{@code eTEXT}: print this to standard error
 *   <li>{@code fPATH}: answer 1 if this is a file, or else 0
 *   <li>{@code s}: answer with the terminal's size
 *   <li>{@code w}: the command is still working; leave if nobody reads standard output any more
 *   <li>{@code xSTATUS}: exit
 * </ul>
 *
 * <p>Results have their own connection because bash is too slow to split them into frames. That
 * connection is ended before any other message, which keeps results and notes in order. Results are
 * complete only if a status follows them.
 */
public final class Launcher {
  private static final Duration IDLE_INTERVAL = Duration.ofMillis(250);

  private final FieldSocket control;
  private final String ticket;
  private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
  private final BlockingQueue<FieldSocket> offered = new LinkedBlockingQueue<>();

  /** Guards all writes. It is fair, so that a stream of results does not hold up a progress bar. */
  private final Lock writing = new ReentrantLock(true);

  private @Nullable FieldSocket results;
  private boolean idle;
  private boolean exited;

  /** Guarded by this object's monitor, since closing must not wait for a write. */
  private @Nullable FieldSocket lastOffered;

  private boolean closed;

  private interface Write {
    void run(byte[] bytes, int offset, int length) throws IOException;
  }

  Launcher(FieldSocket control, String ticket) {
    this.control = control;
    this.ticket = ticket;
  }

  /** Returns the script's standard output. It has no buffer. */
  public OutputStream out() {
    return stream(this::writeResults);
  }

  /** Returns the script's standard error. It has no buffer. */
  public OutputStream err() {
    return stream((bytes, offset, length) ->
        send(ByteBuffer.allocate(1 + length).put((byte) 'e').put(bytes, offset, length).array()));
  }

  /** Asks the script whether a path names a regular file. */
  public boolean isFile(String path) {
    return ask("f" + path).equals("1");
  }

  /** Asks the script what {@code stty size} prints for its terminal. */
  public String terminalSize() {
    return ask("s");
  }

  /** Reads the script's answers. It ends by throwing, once the script has left. */
  void listen() throws IOException {
    control.setTimeout(IDLE_INTERVAL);
    while (true) {
      try {
        answers.add(control.read());
      } catch (SocketTimeoutException e) {
        reportIfIdle();
      }
    }
  }

  /** Takes the connection that the script has made for results. */
  synchronized void offer(FieldSocket socket) {
    lastOffered = socket;
    offered.add(socket);
    if (closed) {
      socket.close();
    }
  }

  void exit(int status) throws IOException {
    writing.lock();
    try {
      exited = true;
      send(("x" + status).getBytes(UTF_8));
    } finally {
      writing.unlock();
    }
  }

  /** Closes the connections, which fails any write that waits. */
  synchronized void close() {
    closed = true;
    control.close();
    if (lastOffered != null) {
      lastOffered.close();
    }
  }

  private void reportIfIdle() throws IOException {
    if (writing.tryLock()) {
      try {
        if (idle && !exited) {
          send(new byte[] {'w'});
        }
        idle = true;
      } finally {
        writing.unlock();
      }
    }
  }

  private void writeResults(byte[] bytes, int offset, int length) throws IOException {
    writing.lock();
    try {
      if (results == null) {
        control.write(("o" + ticket).getBytes(UTF_8));
        results = take(offered);
      }
      results.writeRaw(bytes, offset, length);
      idle = false;
    } catch (IOException e) {
      // No status may follow results that have a gap.
      close();
      throw e;
    } finally {
      writing.unlock();
    }
  }

  private void send(byte[] message) throws IOException {
    writing.lock();
    try {
      if (results != null) {
        results.finish();
        results = null;
      }
      control.write(message);
    } finally {
      writing.unlock();
    }
  }

  private String ask(String question) {
    writing.lock();
    try {
      send(question.getBytes(UTF_8));
      return take(answers);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writing.unlock();
    }
  }

  private static <T> T take(BlockingQueue<T> queue) throws InterruptedIOException {
    try {
      return queue.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the command was cancelled");
    }
  }

  private static OutputStream stream(Write target) {
    return new OutputStream() {
      @Override
      public void write(int single) throws IOException {
        write(new byte[] {(byte) single}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0) {
          target.run(bytes, offset, length);
        }
      }
    };
  }
}
