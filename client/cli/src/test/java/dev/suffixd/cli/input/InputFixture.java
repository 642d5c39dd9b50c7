package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import dev.suffixd.cli.Cases;
import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.options.FileSelection;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.LabelLimits;
import dev.suffixd.cli.input.options.Naming;
import dev.suffixd.cli.input.options.RecordOptions;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.testing.Programs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream.BLOCKSIZE;
import net.jpountz.lz4.LZ4FrameOutputStream.FLG.Bits;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** A scratch folder, options to set, and short ways to write files and read them back. */
public abstract class InputFixture {
  @TempDir public Path folder;

  public InputFormat format;
  public String textField;
  public List<String> textFields = List.of();
  public String idField;
  public List<String> dropFields = List.of();
  public List<String> include = List.of();
  public List<String> exclude = List.of();
  public boolean keepGaps;
  public Naming names;
  String source;
  public Map<String, String> meta = Map.of();
  public boolean skipBad;
  public boolean noIgnore;
  public TextKind kind;
  public Set<Path> leaveOut = Set.of();
  public InputStream stdin = InputStream.nullInputStream();

  /** The latest reading. */
  public Inputs inputs;

  /** A document, with the scratch folder taken out of its name and origin. */
  public record Read(String name, String source, String metadata, String origin, byte[] bytes) {
    public String text() {
      return new String(bytes, UTF_8);
    }
  }

  public Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  public Path write(String name, byte[] bytes) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  /** Gives the bytes to standard input a few at a time, as a pipe may. */
  public void pipe(byte[] bytes) {
    stdin =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, 1 + pos % 7));
          }
        };
  }

  public Inputs plan(String... paths) {
    InputOptions options =
        new InputOptions(
            format,
            new RecordOptions(
                textField == null ? textFields : List.of(textField),
                idField,
                dropFields,
                names,
                keepGaps,
                skipBad),
            new FileSelection(include, exclude, noIgnore, leaveOut),
            source,
            meta,
            kind,
            LabelLimits.DEFAULT);
    List<String> given =
        Arrays.stream(paths).map(p -> p.equals("-") ? p : folder + "/" + p).toList();
    Map<String, String> environment =
        Map.of("HOME", folder + "/home", "GIT_CONFIG_SYSTEM", folder + "/none");
    inputs = Inputs.plan(given, options, stdin, environment);
    return inputs;
  }

  public List<Read> read(String... paths) throws IOException {
    List<Read> documents = new ArrayList<>();
    try (Inputs planned = plan(paths)) {
      planned.read(d ->
          documents.add(
              new Read(
                  local(d.name()),
                  d.source(),
                  d.metadata(),
                  local(d.origin()),
                  d.content().readAllBytes())));
    }
    return documents;
  }

  /** Returns each document as {@code name=text}. */
  public List<String> texts(String... paths) throws IOException {
    return read(paths).stream().map(d -> d.name() + "=" + d.text()).toList();
  }

  public List<String> textsOf(String name, String content) throws IOException {
    write(name, content);
    return texts(name);
  }

  public List<String> names(String... paths) throws IOException {
    return read(paths).stream().map(Read::name).toList();
  }

  public String notes() {
    return local(String.join("\n", inputs.notes()));
  }

  public void assertRefused(String path, String... parts) {
    assertThatThrownBy(() -> read(path))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts)
        .hasMessageNotContaining("\n");
  }

  private String local(String text) {
    return text.replace(folder + "/", "");
  }

  /** Compresses each part as a member of its own. */
  public static byte[] compress(Compression compression, byte[]... parts) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      try (OutputStream out =
          switch (compression) {
            case GZIP -> new GZIPOutputStream(all);
            case ZSTD -> new ZstdOutputStream(all).setChecksum(true);
            case LZ4 ->
                new LZ4FrameOutputStream(
                    all, BLOCKSIZE.SIZE_64KB, Bits.BLOCK_INDEPENDENCE, Bits.CONTENT_CHECKSUM);
            case XZ -> new XZOutputStream(all, new LZMA2Options(0));
            case BZIP2 -> new BZip2CompressorOutputStream(all, 1);
          }) {
        out.write(part);
      }
    }
    return all.toByteArray();
  }

  public static byte[] fixture(String name) throws IOException {
    try (InputStream in = InputFixture.class.getResourceAsStream("/input/" + name + ".parquet")) {
      return in.readAllBytes();
    }
  }

  /** Copies a file or folder of {@code /cases} into the scratch folder, under the same path. */
  public void copyCase(String path) throws IOException {
    Cases.copy(path, folder);
  }

  public static byte[] gzip(String text) throws IOException {
    return compress(Compression.GZIP, text.getBytes(UTF_8));
  }

  /** Runs a program in the scratch folder, away from the user's settings, for its output. */
  public String run(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.command().set(0, Programs.require(command[0]).toString());
    return run(builder);
  }

  /** The same for lines of shell, which may use the basic tools and these programs. */
  public String shell(String lines, String... programs) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(Programs.require("sh").toString(), "-ec", lines);
    builder.environment().put("PATH", Programs.path(programs));
    return run(builder);
  }

  private String run(ProcessBuilder builder) throws IOException, InterruptedException {
    builder.directory(folder.toFile());
    builder.environment().keySet().removeIf(key -> key.matches("GIT_.*|XDG_.*"));
    builder.environment().putAll(Map.of("HOME", folder + "/home", "GIT_CONFIG_NOSYSTEM", "1"));
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
