package dev.suffixd.bench;

import java.io.IOException;

final class ListingSuite implements Suite {
  @Override
  public String name() {
    return "listing";
  }

  @Override
  public String description() {
    return "";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {}
}
