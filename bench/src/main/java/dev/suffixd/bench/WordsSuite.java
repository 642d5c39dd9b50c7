package dev.suffixd.bench;

import java.io.IOException;

final class WordsSuite implements Suite {
  @Override
  public String name() {
    return "words";
  }

  @Override
  public String description() {
    return "";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {}
}
