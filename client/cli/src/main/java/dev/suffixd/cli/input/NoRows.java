package dev.suffixd.cli.input;

import com.fasterxml.jackson.core.JsonGenerator;

/** The rows of an empty file. */
final class NoRows implements Rows {
  @Override
  public long next(JsonGenerator out) {
    return -1;
  }

  @Override
  public void close() {}
}
