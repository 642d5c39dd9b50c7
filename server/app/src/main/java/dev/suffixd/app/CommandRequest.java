package dev.suffixd.app;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A command line, and what its launcher says about its process.
 *
 * @param folder the path by which the launcher found the data folder. It may be relative to the
 *     launcher's working directory, and the server never opens it.
 * @param environment the variables that affect a search command
 */
public record CommandRequest(
    String folder,
    boolean outIsTerminal,
    boolean errIsTerminal,
    Map<String, String> environment,
    List<String> arguments) {

  static CommandRequest read(FieldSocket socket) throws IOException {
    String folder = socket.read();
    boolean outIsTerminal = socket.read().equals("1");
    boolean errIsTerminal = socket.read().equals("1");
    Map<String, String> environment = new HashMap<>();
    for (String variable : socket.readList()) {
      int equals = variable.indexOf('=');
      if (equals < 0) {
        throw new IOException("a variable has no value");
      }
      environment.put(variable.substring(0, equals), variable.substring(equals + 1));
    }
    return new CommandRequest(folder, outIsTerminal, errIsTerminal, environment, socket.readList());
  }
}
