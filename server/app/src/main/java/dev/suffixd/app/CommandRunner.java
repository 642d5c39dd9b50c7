package dev.suffixd.app;

import io.grpc.Channel;
import java.util.OptionalInt;

/** Runs the command lines that launcher scripts hand to a server. */
public interface CommandRunner {
  /** Returns the build that runs them. Only a launcher that would start this build is served. */
  InstalledBuild build();

  /**
   * Runs a command line. The thread is interrupted if the launcher leaves or the server stops.
   *
   * @param channel reaches the server's indexes, under its limits
   * @return the exit status; or empty, before any output, if the command needs its own process
   */
  OptionalInt run(CommandRequest request, Launcher launcher, Channel channel);
}
