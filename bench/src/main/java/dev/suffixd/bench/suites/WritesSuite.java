package dev.suffixd.bench.suites;

import dev.suffixd.app.Server;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.SourceTree;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.ServedTree;
import dev.suffixd.client.SuffixdClient;
import java.io.IOException;
import java.nio.file.Path;

/** Changes the index of the kernel tree while a server has it. */
final class WritesSuite implements Suite {
  @Override
  public String name() {
    return "writes";
  }

  @Override
  public String description() {
    return "Small writes, a sync and deletes on the kernel tree, through a server on loopback."
        + " A quick run takes only the folder `kernel`, and makes 300 writes.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    SourceTree tree = SourceTree.copy(setup.kernelTree(), setup.newFolder());
    Path data = setup.newFolder();
    Settings settings = Settings.of(data).withNotes(System.err::println);
    try (Server server = Server.start(settings, ServerOptions.on("127.0.0.1:0"));
        SuffixdClient client = SuffixdClient.connect(server.address())) {
      new ServedTree(client, tree, data, report, setup.quick()).measure();
    }
  }
}
