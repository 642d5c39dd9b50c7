package dev.suffixd.client;

import com.google.protobuf.ByteString;
import dev.suffixd.v1.DeleteTagRequest;
import dev.suffixd.v1.ExportRequest;
import dev.suffixd.v1.ExportResponse;
import dev.suffixd.v1.GetRetentionRequest;
import dev.suffixd.v1.ImportRequest;
import dev.suffixd.v1.ImportResponse;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.MergeRequest;
import dev.suffixd.v1.PruneRequest;
import dev.suffixd.v1.PruneResponse;
import dev.suffixd.v1.PurgeRequest;
import dev.suffixd.v1.RestoreRequest;
import dev.suffixd.v1.SetRetentionRequest;
import dev.suffixd.v1.SetTagRequest;
import dev.suffixd.v1.SetTagResponse;
import dev.suffixd.v1.VerifyRequest;
import dev.suffixd.v1.VerifyResponse;
import io.grpc.MethodDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The calls on one index's versions and stored files. Immutable.
 *
 * <pre>{@code
 * client.upkeep("docs@7").setTag("release");
 * client.upkeep("docs@release").restore();
 * }</pre>
 */
public final class Upkeep {
  private static final int CHUNK_BYTES = 512 << 10;

  private final Connection connection;
  private final String index;
  private final Consumer<Progress> progress;

  Upkeep(Connection connection, String index, Consumer<Progress> progress) {
    this.connection = connection;
    this.index = index;
    this.progress = progress;
  }

  /** Returns a copy whose long calls report their progress to a listener, on the calling thread. */
  public Upkeep withProgress(Consumer<Progress> listener) {
    return new Upkeep(connection, index, listener);
  }

  /**
   * Gives the version a tag, which protects it from pruning. If another version has the tag, the
   * tag moves.
   */
  public VersionInfo setTag(String tag) {
    return moveTag(tag).version();
  }

  /** The same as {@link #setTag}, but also returns the version that had the tag before, if any. */
  public Tagged moveTag(String tag) {
    SetTagRequest request = SetTagRequest.newBuilder().setIndex(index).setTag(tag).build();
    SetTagResponse tagged = one(IndexGrpc.getSetTagMethod(), request);
    return new Tagged(
        Wire.version(tagged.getVersion()),
        tagged.hasPreviousVersion()
            ? OptionalLong.of(tagged.getPreviousVersion())
            : OptionalLong.empty());
  }

  /** Removes a tag, and returns the version that had it. */
  public long deleteTag(String tag) {
    return one(
            IndexGrpc.getDeleteTagMethod(),
            DeleteTagRequest.newBuilder().setIndex(index).setTag(tag).build())
        .getVersion();
  }

  /** Publishes the version's documents as the newest version, and returns that. */
  public VersionInfo restore() {
    return restore(RestoreRequest.newBuilder());
  }

  /** Restores, unless anything but a merge has changed the index since a version. */
  public VersionInfo restore(long expectedVersion) {
    return restore(
        RestoreRequest.newBuilder()
            .setExpectedVersion(Wire.notNegative(expectedVersion, "a version")));
  }

  private VersionInfo restore(RestoreRequest.Builder request) {
    return Wire.version(
        one(IndexGrpc.getRestoreMethod(), request.setIndex(index).build()).getVersion());
  }

  /** Rewrites the index into the fewest shards, without its deleted documents. */
  public VersionInfo merge() {
    return merge(0);
  }

  /** Merges into shards of at most so many symbols. 0 lets the server choose. */
  public VersionInfo merge(long shardSize) {
    MergeRequest request =
        MergeRequest.newBuilder()
            .setIndex(index)
            .setShardSize(Wire.notNegative(shardSize, "a shard size"))
            .build();
    return Wire.version(
        last(IndexGrpc.getMergeMethod(), request, response -> report(response.getProgress()))
            .getResult());
  }

  /** Tells which versions are kept. The empty index name stands for the default of all indexes. */
  public Retention retention() {
    GetRetentionRequest request = GetRetentionRequest.newBuilder().setIndex(index).build();
    return Retention.of(one(IndexGrpc.getGetRetentionMethod(), request).getRetention());
  }

  /**
   * Stores which versions are kept, and returns the resulting retention. Null leaves a value as it
   * is. The empty index name stands for the default of all indexes.
   *
   * @param reset whether to first forget the stored values
   */
  public Retention setRetention(
      @Nullable Long keepWrites, @Nullable Duration keepFor, boolean reset) {
    SetRetentionRequest.Builder request =
        SetRetentionRequest.newBuilder().setIndex(index).setReset(reset);
    if (keepWrites != null) {
      request.setKeepWrites(Wire.notNegative(keepWrites, "the writes to keep"));
    }
    if (keepFor != null) {
      request.getKeepForBuilder().setSeconds(keepFor.getSeconds()).setNanos(keepFor.getNano());
    }
    return Retention.of(one(IndexGrpc.getSetRetentionMethod(), request.build()).getRetention());
  }

  /** Removes the versions that the index's retention does not keep. */
  public PruneResult prune() {
    return prune(null, null);
  }

  /**
   * Removes versions but the newest, tagged ones and those given here. Null is the index's
   * retention, which this does not change.
   *
   * @param keepWrites how many of the newest writes stay
   * @param keepFor how long a version stays after it was superseded, or last read
   */
  public PruneResult prune(@Nullable Long keepWrites, @Nullable Duration keepFor) {
    PruneRequest.Builder request = PruneRequest.newBuilder().setIndex(index);
    if (keepWrites != null) {
      request.setKeepWrites(Wire.notNegative(keepWrites, "the writes to keep"));
    }
    if (keepFor != null) {
      request.getKeepForBuilder().setSeconds(keepFor.getSeconds()).setNanos(keepFor.getNano());
    }
    PruneResponse pruned = one(IndexGrpc.getPruneMethod(), request.build());
    return new PruneResult(pruned.getVersions(), pruned.getBytes());
  }

  /** Deletes every copy of some documents for good, with the versions whose files hold them. */
  public PurgeResult purge(Collection<String> documents, PurgeOption... options) {
    PurgeRequest request =
        PurgeRequest.newBuilder()
            .setIndex(index)
            .addAllDocuments(documents)
            .setForce(List.of(options).contains(PurgeOption.FORCE))
            .setMissingOk(List.of(options).contains(PurgeOption.MISSING_OK))
            .build();
    dev.suffixd.v1.PurgeResult purged =
        last(IndexGrpc.getPurgeMethod(), request, response -> report(response.getProgress()))
            .getResult();
    return new PurgeResult(
        purged.getVersion(),
        purged.getRemoved(),
        purged.getVersions(),
        List.copyOf(purged.getTagsList()),
        List.copyOf(purged.getHoldersList()));
  }

  /** Checks the checksums of the version's files, or of all kept versions if none is named. */
  public VerifyResult verify() {
    return verify(false, damage -> {});
  }

  /**
   * Checks files, and fails with {@link Reason#DAMAGED_FILE} after it has called the listener for
   * each damaged file.
   *
   * @param deep whether to also build each shard again from its own text, and compare
   */
  public VerifyResult verify(boolean deep, Consumer<Damage> listener) {
    VerifyResponse last =
        last(
            IndexGrpc.getVerifyMethod(),
            VerifyRequest.newBuilder().setIndex(index).setDeep(deep).build(),
            response -> {
              report(response.getProgress());
              if (response.hasDamage()) {
                listener.accept(
                    new Damage(response.getDamage().getFile(), response.getDamage().getProblem()));
              }
            });
    return new VerifyResult(last.getResult().getFiles(), last.getResult().getBytes());
  }

  /** Writes the version as one archive, and returns its number. Leaves the stream open. */
  public long exportArchive(OutputStream archive) throws IOException {
    try (Call<ExportRequest, ExportResponse> call =
        connection.open(IndexGrpc.getExportMethod(), connection.begin())) {
      call.sendLast(ExportRequest.newBuilder().setIndex(index).build());
      long done = 0;
      for (ExportResponse response = call.next(); response != null; response = call.next()) {
        response.getData().writeTo(archive);
        done += response.getData().size();
        progress.accept(new Progress(done, response.getBytes()));
        if (done == response.getBytes()) {
          call.finish();
          return response.getVersion();
        }
      }
      throw Failures.protocol("an archive ended early");
    }
  }

  /** Makes the index of an archive, after checking all of it. Leaves the stream open. */
  public IndexInfo importArchive(InputStream archive) throws IOException {
    return importArchive(archive, false);
  }

  /** Imports. For a trusted archive the server does not build each shard again to check it. */
  public IndexInfo importArchive(InputStream archive, boolean trusted) throws IOException {
    return importArchive(archive, trusted, 0);
  }

  /**
   * Imports with a given number of {@link IndexSettings#replicas}. 0 keeps the archive's number.
   */
  public IndexInfo importArchive(InputStream archive, boolean trusted, int replicas)
      throws IOException {
    try (Call<ImportRequest, ImportResponse> call =
        connection.open(IndexGrpc.getImportMethod(), connection.begin())) {
      call.send(
          ImportRequest.newBuilder()
              .setBegin(
                  ImportRequest.Begin.newBuilder()
                      .setIndex(index)
                      .setTrusted(trusted)
                      .setReplicas(replicas))
              .build());
      byte[] chunk;
      do {
        chunk = archive.readNBytes(CHUNK_BYTES);
        call.send(ImportRequest.newBuilder().setData(ByteString.copyFrom(chunk)).build());
      } while (chunk.length == CHUNK_BYTES);
      call.sendLast(ImportRequest.newBuilder().setData(ByteString.EMPTY).build());
      return Wire.index(call.last(response -> report(response.getProgress())).getResult());
    }
  }

  private <Q, R> R one(MethodDescriptor<Q, R> method, Q request) {
    return connection.one(method, connection.begin(), request);
  }

  private <Q, R> R last(MethodDescriptor<Q, R> method, Q request, Consumer<R> listener) {
    try (Call<Q, R> call = connection.open(method, connection.begin())) {
      call.sendLast(request);
      return call.last(listener);
    }
  }

  private void report(dev.suffixd.v1.Progress message) {
    if (message.getTotal() > 0) {
      progress.accept(new Progress(message.getDone(), message.getTotal()));
    }
  }
}
