package dev.suffixd.testing;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A real S3 server on loopback, with one bucket. */
public final class SeaweedFs implements AutoCloseable {
  public static final String BUCKET = "bucket";
  public static final String KEY = "tests";
  public static final String SECRET = "secret-of-the-tests";

  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final List<String> PORTS =
      List.of(
          "s3.port",
          "s3.port.grpc",
          "master.port",
          "master.port.grpc",
          "volume.port",
          "volume.port.grpc",
          "filer.port",
          "filer.port.grpc");

  private final int port;
  private final Process process;

  /** Returns once it answers. */
  public SeaweedFs(Path folder) throws IOException {
    Path keys =
        Files.writeString(
            folder.resolve("keys.json"),
            """
            {"identities": [{"name": "tests", "actions": ["Admin", "Read", "Write", "List"],
              "credentials": [{"accessKey": "%s", "secretKey": "%s"}]}]}
            """
                .formatted(KEY, SECRET));
    List<String> command =
        new ArrayList<>(
            List.of(
                Programs.require("weed").toString(),
                "server",
                "-s3",
                "-ip=127.0.0.1",
                "-dir=" + folder,
                "-s3.config=" + keys,
                "-master.telemetry=false",
                "-master.volumeSizeLimitMB=64",
                "-volume.max=100",
                "-volume.minFreeSpace=0",
                "-s3.port.iceberg=0",
                "-filer.localSocket=" + folder.resolve("filer"),
                "-s3.localSocket=" + folder.resolve("s3")));
    List<ServerSocket> free = new ArrayList<>();
    for (String option : PORTS) {
      free.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
      command.add("-" + option + "=" + free.getLast().getLocalPort());
    }
    for (ServerSocket socket : free) {
      socket.close();
    }
    port = free.getFirst().getLocalPort();
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      // A bucket is a folder of the filer, which asks for no signature.
      await(
          "POST", free.get(PORTS.indexOf("filer.port")).getLocalPort(), "buckets/" + BUCKET + "/");
      await("GET", port, "status");
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private static void await(String method, int port, String path) throws IOException {
    for (long end = System.nanoTime() + PATIENCE.toNanos();
        ;
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos())) {
      HttpURLConnection call =
          (HttpURLConnection)
              URI.create("http://127.0.0.1:" + port + "/" + path)
                  .toURL()
                  .openConnection(Proxy.NO_PROXY);
      try {
        call.setRequestMethod(method);
        call.getInputStream().close();
        return;
      } catch (IOException e) {
        if (System.nanoTime() - end > 0) {
          throw e;
        }
      }
    }
  }

  /** Returns the port of its S3 API. */
  public int port() {
    return port;
  }

  /** Returns a deep store's URL, with its endpoint and region. */
  public static URI url(String prefix, int port) {
    return URI.create(
        "s3://"
            + BUCKET
            + "/"
            + prefix
            + "?endpoint=http://127.0.0.1:"
            + port
            + "&region=us-east-1");
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
