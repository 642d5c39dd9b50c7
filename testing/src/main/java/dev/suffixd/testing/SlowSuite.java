package dev.suffixd.testing;

/** The run of {@code mvn verify -Dslow}, in which some tests take more cases. */
public final class SlowSuite {
  private SlowSuite() {}

  /**
   * Tells whether this is that run. Maven hands the properties of its command line to the tests.
   */
  public static boolean isRunning() {
    return System.getProperty("slow") != null;
  }
}
