package dev.suffixd.cli.input.table;

import com.fasterxml.jackson.core.JsonGenerator;

/** The rows of an empty file. */
public final class NoRows implements Rows {
  @Override
  public long next(JsonGenerator out) {
    return -1;
  }

  @Override
  public void close() {}
}
