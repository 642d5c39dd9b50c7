package dev.suffixd.cli.input.file;

import dev.suffixd.cli.input.stream.BlockStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** The content of all members of a gzip file. One from bgzip must end with its empty member. */
final class GzipStream extends BlockStream {
  private final InputStream members;
  private boolean needsEndMarker;

  GzipStream(InputStream in) throws IOException {
    // The JDK's reader stops silently when a later member's header is damaged.
    members =
        GzipCompressorInputStream.builder()
            .setInputStream(in)
            .setDecompressConcatenated(true)
            .setOnMemberEnd(member -> ended(member.getMetaData()))
            .get();
  }

  private void ended(GzipParameters member) {
    ExtraField extra = member.getExtraField();
    needsEndMarker =
        extra != null && extra.findFirstSubField("BC") != null && member.getTrailerISize() > 0;
    // The library would keep the extra field for a following member that has none.
    member.setExtraField(null);
  }

  @Override
  public int readBlock(byte[] into, int offset, int length) throws IOException {
    int count = members.read(into, offset, length);
    if (count < 0 && needsEndMarker) {
      throw new IOException("it lacks bgzip's end marker");
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    members.close();
  }
}
