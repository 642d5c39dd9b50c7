package dev.suffixd.shard.file;

import dev.suffixd.succinct.Internal;
import java.io.IOException;
import java.io.InputStream;

/** A remote file, which can be read in parts. */
@Internal
public interface FileParts {
  /** Returns its bytes. */
  long size() throws IOException;

  /** Opens a part of it, which has at least one byte. */
  InputStream read(long offset, long length) throws IOException;
}
