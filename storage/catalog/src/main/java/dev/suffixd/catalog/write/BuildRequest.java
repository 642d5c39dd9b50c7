package dev.suffixd.catalog.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.log.Records;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.DocumentInfo;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.util.List;
import java.util.UUID;

/**
 * The writer's request that another node build a shard. It is sent only to nodes that run the
 * writer's release.
 *
 * <pre>
 * request  = index id(16) documents(8) symbols(8) labelBytes(8) ids document*
 * ids      = firstId(8) lastId(8)
 * document = id(8) name source metadata length(4) digest(16) symbols    each label after its length(4)
 * </pre>
 */
public record BuildRequest(Index index, UUID id, Builds.Job job) {
  private static final int CHUNK = 1 << 18;

  /** Writes a request, and returns its symbols. */
  static long write(Index index, UUID id, Builds.Job job, WritableByteChannel channel)
      throws IOException {
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), CHUNK));
    Records.writeIndex(out, index);
    ShardSize size = job.size();
    for (long number :
        new long[] {
          id.getMostSignificantBits(),
          id.getLeastSignificantBits(),
          size.documents(),
          size.symbols(),
          size.labelBytes(),
          job.firstId(),
          job.lastId()
        }) {
      out.writeLong(number);
    }
    job.filler()
        .fill((document, symbols) -> write(document, symbols, index.settings().alphabet(), out));
    out.flush();
    return size.symbols();
  }

  private static void write(
      DocumentInfo document, InputStream symbols, Alphabet alphabet, DataOutputStream out)
      throws IOException {
    out.writeLong(document.id());
    for (String label : List.of(document.name(), document.source(), document.metadata())) {
      byte[] bytes = label.getBytes(UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
    out.writeInt(document.length());
    out.writeLong(document.digest().high());
    out.writeLong(document.digest().low());
    for (long left = (long) document.length() * alphabet.width(); left > 0; ) {
      byte[] chunk = symbols.readNBytes((int) Math.min(left, CHUNK));
      if (chunk.length == 0) {
        throw new EOFException("a document's text ends early");
      }
      out.write(chunk);
      left -= chunk.length;
    }
  }

  /** Reads the start of a request. Its job reads the rest. */
  public static BuildRequest read(InputStream request) throws IOException {
    DataInputStream in = new DataInputStream(request);
    Index index = Records.readIndex(in);
    UUID id = new UUID(in.readLong(), in.readLong());
    ShardSize size = new ShardSize(in.readLong(), in.readLong(), in.readLong());
    Builds.Filler documents =
        sink -> {
          for (long left = size.documents(); left > 0; left--) {
            sink.add(
                new DocumentInfo(
                    in.readLong(),
                    label(in),
                    label(in),
                    label(in),
                    in.readInt(),
                    new Digest(in.readLong(), in.readLong())),
                in);
          }
        };
    return new BuildRequest(
        index, id, new Builds.Job(size, 0, in.readLong(), in.readLong(), documents));
  }

  private static String label(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), UTF_8);
  }
}
