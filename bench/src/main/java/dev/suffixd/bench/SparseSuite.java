package dev.suffixd.bench;

import java.io.IOException;

final class SparseSuite implements Suite {
  @Override
  public String name() {
    return "sparse";
  }

  @Override
  public String description() {
    return "";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {}
}
