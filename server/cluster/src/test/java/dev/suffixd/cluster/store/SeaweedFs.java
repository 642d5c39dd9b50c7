package dev.suffixd.cluster.store;

import java.util.ArrayList;
import java.time.Duration;
import java.nio.file.Files;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.nio.file.Path;
import dev.suffixd.testing.Programs;
import java.net.ServerSocket;
import java.net.URI;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.services.s3.S3Client;
import static org.awaitility.Awaitility.await;

/** A real S3 server on loopback, with one bucket. */
final class SeaweedFs implements AutoCloseable {
  static final String BUCKET = "bucket";
  static final String SECRET = "secret-of-the-tests";
  private static final List<String> PORTS =
      List.of("s3.port", "s3.port.grpc", "master.port", "master.port.grpc", "volume.port", "volume.port.grpc", "filer.port", "filer.port.grpc");

  final int port;
  private final Process process;

  SeaweedFs(Path folder) throws IOException {
    Path keys =
        Files.writeString(
            folder.resolve("keys.json"),
            """
            {"identities": [{"name": "tests", "actions": ["Admin", "Read", "Write", "List"],
              "credentials": [{"accessKey": "tests", "secretKey": "%s"}]}]}
            """.formatted(SECRET));
    List<String> command =
        new ArrayList<>(List.of(Programs.require("weed").toString(), "server", "-s3", "-ip=127.0.0.1", "-dir=" + folder, "-s3.config=" + keys,
            "-master.telemetry=false", "-master.volumeSizeLimitMB=64", "-volume.max=100", "-volume.minFreeSpace=0", "-s3.port.iceberg=0",
            "-filer.localSocket=" + folder.resolve("filer"), "-s3.localSocket=" + folder.resolve("s3")));
    List<ServerSocket> free = new ArrayList<>();
    for (String option : PORTS) {
      free.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
      command.add("-" + option + "=" + free.getLast().getLocalPort());
    }
    for (ServerSocket socket : free) {
      socket.close();
    }
    port = free.getFirst().getLocalPort();
    process = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).redirectOutput(folder.resolve("log").toFile()).start();
    try (S3Client client = client(url("", port), SECRET)) {
      await().atMost(Duration.ofMinutes(2)).ignoreExceptions().until(() -> client.createBucket(create -> create.bucket(BUCKET)) != null);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  static URI url(String prefix, int port) {
    return URI.create("s3://" + BUCKET + "/" + prefix + "?endpoint=http://127.0.0.1:" + port + "&region=us-east-1");
  }

  /** Has its endpoint, region and keys, so it asks nobody for them. */
  static S3Client client(URI url, String secret) {
    return S3Store.client(url, Map.of()).credentialsProvider(StaticCredentialsProvider.create(AwsBasicCredentials.create("tests", secret))).build();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
