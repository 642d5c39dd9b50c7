package dev.suffixd.cluster.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.io.ByteStreams;
import dev.suffixd.testing.SeaweedFs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.services.s3.S3Client;

@Tag("slow")
class S3StoreTest extends DeepStoreContract {
  /** The smallest that S3 takes. */
  private static final int PART = 5 << 20;

  private static SeaweedFs server;
  private final String prefix = "one/" + UUID.randomUUID();

  @BeforeAll
  static void start(@TempDir Path data) throws IOException {
    server = new SeaweedFs(data);
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Override
  DeepStore open() {
    return open(server.port(), SeaweedFs.SECRET);
  }

  private DeepStore open(int port, String secret) {
    URI url = SeaweedFs.url(prefix, port);
    return new S3Store(client(url, secret), url, PART);
  }

  /** Has its endpoint, region and keys, so it asks nobody for them. */
  private static S3Client client(URI url, String secret) {
    return S3Store.client(url, Map.of())
        .credentialsProvider(
            StaticCredentialsProvider.create(AwsBasicCredentials.create(SeaweedFs.KEY, secret)))
        .build();
  }

  @Test
  void aWrongKeyIsNoMissingFile() {
    try (DeepStore store = open(server.port(), "wrong")) {
      assertThatThrownBy(() -> store.read("log/a"))
          .isExactlyInstanceOf(IOException.class)
          .hasMessageContaining("403");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {PART - 1, 2 * PART + 1})
  void anUploadThatIsCutLeavesNothingAndCanBeRepeated(int size) throws IOException {
    Path file = Files.write(folder.resolve("file"), noise(size));
    try (ServerSocket cutter = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        DeepStore cut = open(cutter.getLocalPort(), SeaweedFs.SECRET);
        DeepStore whole = open();
        S3Client client = client(SeaweedFs.url("", server.port()), SeaweedFs.SECRET)) {
      relay(() -> {
        while (true) {
          Socket from = cutter.accept();
          relay(() -> passOnAMegabyte(from));
        }
      });
      assertThrows(IOException.class, () -> cut.put("shards/a", file));
      assertThat(whole.list("shards")).isEmpty();
      assertThat(client.listMultipartUploads(list -> list.bucket(SeaweedFs.BUCKET)).uploads())
          .isEmpty();
      whole.put("shards/a", file);
      assertThat(whole.readAll("shards/a")).isEqualTo(noise(size));
    }
  }

  private static long passOnAMegabyte(Socket from) throws IOException {
    try (from;
        Socket to = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      relay(() -> to.getInputStream().transferTo(from.getOutputStream()));
      return ByteStreams.limit(from.getInputStream(), 1 << 20).transferTo(to.getOutputStream());
    }
  }

  /** Runs until its socket closes. */
  private static void relay(Callable<Long> work) {
    Thread.ofPlatform().daemon().start(new FutureTask<>(work));
  }
}
