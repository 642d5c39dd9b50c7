package dev.suffixd.bench;

import java.io.IOException;

final class MinimaSuite implements Suite {
  @Override
  public String name() {
    return "minima";
  }

  @Override
  public String description() {
    return "";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {}
}
