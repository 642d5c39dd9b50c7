package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.app.Server;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.cli.Outcome;
import dev.suffixd.cli.command.shell.Host;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in this process, on a data folder of their own. */
public abstract class CommandFixture {
  @TempDir public Path folder;
  public final Map<String, String> environment = new HashMap<>();
  public byte[] stdin = new byte[0];
  boolean terminal;
  private Server server;

  @BeforeEach
  void useOwnFolders() {
    environment.put("HOME", folder.resolve("home").toString());
    environment.put("SUFFIXD_DATA", data().toString());
  }

  @AfterEach
  void stopServer() {
    if (server != null) {
      server.close();
    }
  }

  public Path data() {
    return folder.resolve("data");
  }

  /** Starts a server on another folder, sends later commands to it, and returns its address. */
  public String useServer() {
    server = Server.start(Settings.of(folder.resolve("served")), ServerOptions.on("127.0.0.1:0"));
    environment.put("SUFFIXD_SERVER", server.address());
    return server.address();
  }

  public Host host(OutputStream out, OutputStream err) {
    return new Host(
        new ByteArrayInputStream(stdin), out, err, terminal, terminal, environment, "suffixd");
  }

  public Outcome run(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Commands.run(host(out, err), arguments);
    return new Outcome(status, out.toByteArray(), err.toString(UTF_8));
  }

  /** Adds a plain document with a short name to the index {@code docs}. */
  void document(String name, byte[] text) {
    stdin = text;
    run("add", "docs", "-", "--source", name, "--format", "plain").ok();
  }

  public void document(String name, String text) {
    document(name, text.getBytes(UTF_8));
  }

  /** Writes a file and returns its path. */
  public String file(String name, byte[] content) throws IOException {
    Path path = folder.resolve(name);
    Files.createDirectories(path.getParent());
    return Files.write(path, content).toString();
  }

  public String file(String name, String content) throws IOException {
    return file(name, content.getBytes(UTF_8));
  }
}
