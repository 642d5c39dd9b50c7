package dev.suffixd.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** The documents under some paths. Reads plain files only. */
public final class Inputs implements AutoCloseable {
  private final List<String> paths;
  private final List<Path> files = new ArrayList<>();
  private final InputOptions options;
  private final InputStream stdin;
  private final AtomicLong bytesRead = new AtomicLong();

  private Inputs(List<String> paths, InputOptions options, InputStream stdin) {
    this.paths = paths;
    this.options = options;
    this.stdin = stdin;
  }

  /** Walks the folders; throws {@link InputException} if a path cannot be read. */
  public static Inputs plan(List<String> paths, InputOptions options, InputStream stdin) {
    Inputs inputs = new Inputs(paths, options, stdin);
    for (String path : paths) {
      if (!path.equals("-")) {
        try (Stream<Path> all = Files.walk(Path.of(path))) {
          all.filter(Files::isRegularFile).sorted().forEach(inputs.files::add);
        } catch (IOException e) {
          throw new InputException(path + ": cannot be read; check the path", e);
        }
      }
    }
    return inputs;
  }

  /** Returns the alphabet of the documents. */
  public TextKind kind() {
    return Objects.requireNonNullElse(options.kind(), TextKind.BYTES);
  }

  /** Returns sentences on what was chosen and left out. */
  public List<String> notes() {
    return List.of();
  }

  /** Returns the bytes on disk, if known. */
  public OptionalLong totalBytes() {
    return OptionalLong.empty();
  }

  /** Returns the bytes on disk read so far. Any thread may call it. */
  public long bytesRead() {
    return bytesRead.get();
  }

  /** Gives every document to the sink. */
  public void read(DocumentSink sink) throws IOException {
    if (paths.contains("-")) {
      sink.accept(new InputDocument("stdin", "stdin", "", "stdin", stdin));
    }
    for (Path file : files) {
      try (InputStream in = Files.newInputStream(file)) {
        String name = file.normalize().toString();
        sink.accept(new InputDocument(name, absolute(name), "", name, in));
      }
      bytesRead.addAndGet(Files.size(file));
    }
  }

  /** Returns how many broken records were passed over. */
  public long skipped() {
    return 0;
  }

  /** Returns the first few reasons for passing over a record. */
  public List<String> skipNotes() {
    return List.of();
  }

  /** Returns the sources in which a record was passed over. */
  public Set<String> sourcesWithSkips() {
    return Set.of();
  }

  /** Returns the given paths in the form of sources. */
  public List<String> roots() {
    return paths.stream().map(Inputs::absolute).toList();
  }

  private static String absolute(String path) {
    return Path.of(path).toAbsolutePath().normalize().toString();
  }

  @Override
  public void close() {}
}
