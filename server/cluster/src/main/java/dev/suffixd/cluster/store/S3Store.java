package dev.suffixd.cluster.store;

import dev.suffixd.shard.file.FileParts;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;

/** A deep store under a prefix of an S3 bucket. */
final class S3Store implements DeepStore {
  /** S3 takes at most 5 GB in one request, and a part that fails is all that is sent again. */
  private static final long PART_BYTES = 64 << 20;

  /** For one request, such as a part's. A socket's own timeouts do not end a blocked write. */
  private static final Duration ATTEMPT = Duration.ofMinutes(2);

  private static final int MOST_PARTS = 10_000;
  private static final String TYPE = "application/octet-stream";

  private final S3Client client;
  private final String bucket;
  private final String prefix;
  private final long partBytes;

  S3Store(S3Client client, URI url, long partBytes) {
    this.client = client;
    this.bucket = url.getAuthority();
    this.prefix = (url.getPath() + "/").replaceAll("/+", "/").substring(1);
    this.partBytes = partBytes;
  }

  /** Takes keys from where all of AWS's tools do. */
  static S3Store open(URI url) {
    try {
      return new S3Store(client(url, System.getenv()).build(), url, PART_BYTES);
    } catch (SdkException e) {
      throw new IllegalArgumentException(
          "no region is known (add ?region=NAME, or set AWS_REGION)", e);
    }
  }

  /** Takes {@code endpoint} and {@code region} from the URL's query, or else from the variables. */
  static S3ClientBuilder client(URI url, Map<String, String> variables) {
    if (url.getAuthority() == null || url.getAuthority().contains("@")) {
      throw new IllegalArgumentException("it must name a bucket, and no keys");
    }
    Map<String, String> options = new HashMap<>();
    for (String option : url.getQuery() == null ? new String[0] : url.getQuery().split("&", -1)) {
      String[] parts = option.split("=", 2);
      if (parts.length < 2 || !Set.of("endpoint", "region").contains(parts[0])) {
        throw new IllegalArgumentException("its only options are endpoint=URL and region=NAME");
      }
      options.put(parts[0], parts[1]);
    }
    String endpoint =
        first(
            options.get("endpoint"),
            variables.get("AWS_ENDPOINT_URL_S3"),
            variables.get("AWS_ENDPOINT_URL"));
    String region =
        first(
            options.get("region"),
            variables.get("AWS_REGION"),
            endpoint == null ? null : "us-east-1");
    S3ClientBuilder builder =
        S3Client.builder()
            .httpClientBuilder(UrlConnectionHttpClient.builder())
            .overrideConfiguration(each -> each.apiCallAttemptTimeout(ATTEMPT));
    if (region != null) {
      builder.region(Region.of(region));
    }
    if (endpoint != null) {
      if (!endpoint.matches("https?://.+")) {
        throw new IllegalArgumentException("its endpoint must start with http:// or https://");
      }
      // Other servers than Amazon's seldom have a name for each bucket, or the newer checksums.
      builder
          .endpointOverride(URI.create(endpoint))
          .forcePathStyle(true)
          .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
          .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
    }
    return builder;
  }

  private static @Nullable String first(@Nullable String... values) {
    return Arrays.stream(values)
        .filter(value -> value != null && !value.isEmpty())
        .findFirst()
        .orElse(null);
  }

  private <T> T call(String name, Function<String, T> request) throws IOException {
    try {
      return request.apply(prefix + name);
    } catch (NoSuchKeyException e) {
      throw (IOException) new NoSuchFileException(name).initCause(e);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (SdkException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void put(String name, byte[] bytes) throws IOException {
    call(
        name,
        key -> client.putObject(put -> put.bucket(bucket).key(key), RequestBody.fromBytes(bytes)));
  }

  @Override
  public void put(String name, Path file) throws IOException {
    long size = Files.size(file);
    if (size <= partBytes) {
      call(
          name,
          key -> client.putObject(put -> put.bucket(bucket).key(key), RequestBody.fromFile(file)));
      return;
    }
    String upload =
        call(
            name,
            key -> client.createMultipartUpload(start -> start.bucket(bucket).key(key)).uploadId());
    try {
      call(name, key -> putParts(key, upload, file, size));
    } catch (IOException e) {
      try {
        call(
            name,
            key ->
                client.abortMultipartUpload(
                    abort -> abort.bucket(bucket).key(key).uploadId(upload)));
      } catch (IOException unaborted) {
        e.addSuppressed(unaborted);
      }
      throw e;
    }
  }

  private String putParts(String key, String upload, Path file, long size) {
    long step = Math.max(partBytes, Math.ceilDiv(size, MOST_PARTS));
    List<CompletedPart> parts = new ArrayList<>();
    for (long offset = 0; offset < size; offset += step) {
      int number = parts.size() + 1;
      String tag =
          client
              .uploadPart(
                  part -> part.bucket(bucket).key(key).uploadId(upload).partNumber(number),
                  body(file, offset, Math.min(step, size - offset)))
              .eTag();
      parts.add(CompletedPart.builder().partNumber(number).eTag(tag).build());
    }
    return client
        .completeMultipartUpload(end ->
            end.bucket(bucket).key(key).uploadId(upload).multipartUpload(all -> all.parts(parts)))
        .eTag();
  }

  /** The SDK opens the part anew for each attempt, and closes it. */
  private static RequestBody body(Path file, long offset, long length) {
    return RequestBody.fromContentProvider(
        ContentStreamProvider.fromInputStreamSupplier(() -> {
          try {
            return FolderStore.parts(file).read(offset, length);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }),
        length,
        TYPE);
  }

  @Override
  public InputStream read(String name) throws IOException {
    return call(name, key -> client.getObject(get -> get.bucket(bucket).key(key)));
  }

  @Override
  public FileParts parts(String name) {
    return new FileParts() {
      @Override
      public long size() throws IOException {
        return call(
            name, key -> client.headObject(head -> head.bucket(bucket).key(key)).contentLength());
      }

      @Override
      public InputStream read(long offset, long length) throws IOException {
        String range = "bytes=" + offset + "-" + (offset + length - 1);
        return call(name, key -> client.getObject(get -> get.bucket(bucket).key(key).range(range)));
      }
    };
  }

  @Override
  public SortedMap<String, Instant> list(String folder) throws IOException {
    return call(
        folder + "/",
        key -> {
          SortedMap<String, Instant> files = new TreeMap<>();
          client
              .listObjectsV2Paginator(list -> list.bucket(bucket).prefix(key))
              .contents()
              .forEach(
                  file -> files.put(file.key().substring(prefix.length()), file.lastModified()));
          return files;
        });
  }

  @Override
  public void delete(String name) throws IOException {
    call(name, key -> client.deleteObject(delete -> delete.bucket(bucket).key(key)));
  }

  @Override
  public void close() {
    client.close();
  }

  @Override
  public String toString() {
    return "s3://" + bucket + "/" + prefix;
  }
}
