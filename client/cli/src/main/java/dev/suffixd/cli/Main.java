package dev.suffixd.cli;

import dev.suffixd.cli.command.Commands;
import dev.suffixd.cli.command.shell.Host;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The {@code suffixd} command. */
public final class Main {
  private static final int FILE_TYPE_BITS = 0xF000;
  private static final int CHARACTER_DEVICE = 0x2000;

  /**
   * gRPC also logs the failures that it reports. This reference keeps the logger, and so its level,
   * from being garbage-collected.
   */
  private static final Logger GRPC_LOG = Logger.getLogger("io.grpc");

  private Main() {}

  public static void main(String[] arguments) {
    GRPC_LOG.setLevel(Level.OFF);
    Host host =
        new Host(
            System.in,
            // System.out would hide a closed pipe and a full disk.
            new FileOutputStream(FileDescriptor.out),
            System.err,
            isTerminal(1),
            isTerminal(2),
            System.getenv(),
            System.getProperty("suffixd.program", "suffixd"));
    System.exit(Commands.run(host, arguments));
  }

  /** {@link System#console} cannot tell the streams apart, and a native call slows every start. */
  private static boolean isTerminal(int descriptor) {
    Path stream = Path.of("/dev/fd/" + descriptor);
    try {
      int mode = (Integer) Files.getAttribute(stream, "unix:mode");
      return (mode & FILE_TYPE_BITS) == CHARACTER_DEVICE
          && !Files.isSameFile(stream, Path.of("/dev/null"));
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }
}
