package dev.suffixd.bench;

import java.io.IOException;

final class TokensSuite implements Suite {
  @Override
  public String name() {
    return "tokens";
  }

  @Override
  public String description() {
    return "";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {}
}
