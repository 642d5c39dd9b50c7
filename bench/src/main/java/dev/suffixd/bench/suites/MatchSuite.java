package dev.suffixd.bench.suites;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.app.Server;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.bench.harness.Disagreement;
import dev.suffixd.bench.harness.Genomes;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.peers.Mummer;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.cli.command.Commands;
import dev.suffixd.cli.command.shell.Host;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Compares two genomes of E. coli, as MUMmer does. */
final class MatchSuite implements Suite {
  private static final String CORPUS = "E. coli";
  private static final double MOST_OF_PEERS_TIME = 0.7;

  /** What a side printed, and how long it took. */
  private record Run(String output, double seconds) {}

  @Override
  public String name() {
    return "match";
  }

  @Override
  public String description() {
    return "`add` of MG1655-K12 and `match` of DH1 on both strands, through a server on loopback,"
        + " against `mummer -b -c -F -L -l 20`. Each figure is the median of three runs, or of one"
        + " in a quick run, after one that is not timed and compiles the code.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    Path reference = Genomes.unpack(setup, "MG1655-K12");
    Path query = Genomes.unpack(setup, "DH1");
    try (Server server =
        Server.start(Settings.of(setup.newFolder()), ServerOptions.on("127.0.0.1:0"))) {
      suffixd(server, "add", "warm", reference.toString());
      suffixd(server, "match", "warm", query.toString(), "--kind", "mum");
      for (String[] kind :
          setup.some(
              List.of(
                  new String[] {"mum", "-mum"},
                  new String[] {"mum-reference", "-mumreference"},
                  new String[] {"mem", "-maxmatch"}))) {
        List<Figures> times = new ArrayList<>();
        for (int round = 0; round < (setup.quick() ? 1 : 3); round++) {
          String index = kind[0] + round;
          Run add = suffixd(server, "add", index, reference.toString());
          Run ours =
              suffixd(
                  server,
                  "match",
                  index,
                  query.toString(),
                  "--kind",
                  kind[0],
                  "--output",
                  "mummer");
          Run peer = mummer(setup, kind[1], reference, query);
          if (!Mummer.matches(ours.output()).equals(Mummer.matches(peer.output()))) {
            throw new Disagreement("the matches of --kind " + kind[0] + " are not MUMmer's");
          }
          times.add(new Figures(add.seconds() + ours.seconds(), peer.seconds()));
        }
        Measure measure = Measure.speed("add and match --kind " + kind[0], "s");
        report.add(
            kind[0].equals("mum") ? measure.withTarget(1 / MOST_OF_PEERS_TIME) : measure,
            CORPUS,
            Figures.median(times));
      }
    }
  }

  private static Run suffixd(Server server, String... arguments) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Host host =
        new Host(
            InputStream.nullInputStream(),
            out,
            System.err,
            false,
            false,
            Map.of("SUFFIXD_SERVER", server.address()),
            "suffixd");
    long start = System.nanoTime();
    if (Commands.run(host, arguments) != 0) {
      throw new IOException("suffixd " + arguments[0] + " failed");
    }
    return new Run(out.toString(UTF_8), (double) (System.nanoTime() - start) / 1e9);
  }

  private static Run mummer(Setup setup, String kind, Path reference, Path query)
      throws IOException {
    Path output = setup.newFolder().resolve("matches");
    double seconds = Mummer.command(kind, reference, query).time(output);
    return new Run(Files.readString(output), seconds);
  }
}
