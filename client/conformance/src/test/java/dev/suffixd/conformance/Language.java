package dev.suffixd.conformance;

import java.io.IOException;
import java.util.List;

/** A client that has a driver. */
enum Language {
  JAVA,
  PYTHON,
  ASYNCIO,
  TYPESCRIPT,
  GO;

  /** Returns the command that starts the driver. */
  List<String> driver() throws IOException, InterruptedException {
    return switch (this) {
      case JAVA -> Checkout.java(JavaDriver.class.getName());
      case PYTHON -> Sdk.PYTHON.driver();
      case ASYNCIO -> Sdk.PYTHON.driver("asyncio");
      case TYPESCRIPT -> Sdk.TYPESCRIPT.driver();
      case GO -> Sdk.GO.driver();
    };
  }
}
