package dev.suffixd.rpc.service;

import com.google.protobuf.UnsafeByteOperations;
import dev.suffixd.catalog.Archive;
import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Retention;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.report.Pruned;
import dev.suffixd.catalog.report.Purged;
import dev.suffixd.catalog.report.Tagged;
import dev.suffixd.catalog.report.Verified;
import dev.suffixd.engine.Page;
import dev.suffixd.rpc.call.BlockingStream;
import dev.suffixd.rpc.convert.Batches;
import dev.suffixd.rpc.convert.IndexMessages;
import dev.suffixd.rpc.convert.Requests;
import dev.suffixd.shard.Monitor;
import dev.suffixd.v1.Damage;
import dev.suffixd.v1.DeleteTagRequest;
import dev.suffixd.v1.DeleteTagResponse;
import dev.suffixd.v1.ExportRequest;
import dev.suffixd.v1.ExportResponse;
import dev.suffixd.v1.GetRetentionRequest;
import dev.suffixd.v1.GetRetentionResponse;
import dev.suffixd.v1.MergeRequest;
import dev.suffixd.v1.MergeResponse;
import dev.suffixd.v1.PruneRequest;
import dev.suffixd.v1.PruneResponse;
import dev.suffixd.v1.PurgeRequest;
import dev.suffixd.v1.PurgeResponse;
import dev.suffixd.v1.PurgeResult;
import dev.suffixd.v1.RestoreRequest;
import dev.suffixd.v1.RestoreResponse;
import dev.suffixd.v1.SetRetentionRequest;
import dev.suffixd.v1.SetRetentionResponse;
import dev.suffixd.v1.SetTagRequest;
import dev.suffixd.v1.SetTagResponse;
import dev.suffixd.v1.VerifyRequest;
import dev.suffixd.v1.VerifyResponse;
import dev.suffixd.v1.VerifyResult;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.Set;

/** The calls of the {@code Index} service on versions and stored files. */
record UpkeepCalls(Catalog catalog) {
  /** 10,000 years, the most that a message's duration may hold. */
  private static final long LONGEST_SECONDS = 315_576_000_000L;

  SetTagResponse setTag(SetTagRequest request, Monitor monitor) {
    IndexRef version = IndexRef.parse(request.getIndex());
    checkRoom(catalog.tags(catalog.index(version.name()).index()).keySet(), request.getTag());
    Tagged tagged = catalog.tag(version, request.getTag(), monitor);
    SetTagResponse.Builder response =
        SetTagResponse.newBuilder().setVersion(IndexMessages.version(catalog, tagged.version()));
    tagged.previous().ifPresent(response::setPreviousVersion);
    return response.build();
  }

  /**
   * Limits an index's tags, since one response may list them all: a version's description, or a
   * purge's result.
   */
  static void checkRoom(Set<String> tags, String tag) {
    long bytes = tags.stream().mapToLong(each -> each.length() + Batches.BYTES_AROUND_ITEM).sum();
    if (bytes >= Page.MAX_BYTES && !tags.contains(tag)) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the index's " + tags.size() + " tags have reached the limit of 1 MiB; delete some");
    }
  }

  DeleteTagResponse deleteTag(DeleteTagRequest request, Monitor monitor) {
    return DeleteTagResponse.newBuilder()
        .setVersion(catalog.deleteTag(request.getIndex(), request.getTag(), monitor))
        .build();
  }

  RestoreResponse restore(RestoreRequest request, Monitor monitor) {
    OptionalLong expected =
        request.hasExpectedVersion()
            ? OptionalLong.of(request.getExpectedVersion())
            : OptionalLong.empty();
    IndexVersion newest = catalog.restore(IndexRef.parse(request.getIndex()), expected, monitor);
    return RestoreResponse.newBuilder().setVersion(IndexMessages.version(catalog, newest)).build();
  }

  void merge(MergeRequest request, BlockingStream<Void, MergeResponse> call) {
    IndexVersion newest =
        catalog.merge(
            request.getIndex(),
            request.getShardSize(),
            call.progress(progress -> MergeResponse.newBuilder().setProgress(progress).build()));
    call.send(MergeResponse.newBuilder().setResult(IndexMessages.version(catalog, newest)).build());
  }

  PruneResponse prune(PruneRequest request, Monitor monitor) {
    Retention usual = catalog.retention(request.getIndex());
    Retention keep =
        new Retention(
            request.hasKeepWrites() ? request.getKeepWrites() : usual.writes(),
            request.hasKeepFor() ? time(request.getKeepFor()) : usual.time());
    Pruned pruned = catalog.prune(request.getIndex(), keep, monitor);
    return PruneResponse.newBuilder()
        .setVersions(pruned.versions())
        .setBytes(pruned.bytes())
        .build();
  }

  GetRetentionResponse getRetention(GetRetentionRequest request) {
    return GetRetentionResponse.newBuilder()
        .setRetention(message(catalog.retention(request.getIndex())))
        .build();
  }

  SetRetentionResponse setRetention(SetRetentionRequest request, Monitor monitor) {
    RetentionChange change =
        new RetentionChange(
            request.hasKeepWrites() ? Requests.amount(request.getKeepWrites()) : null,
            request.hasKeepFor() ? time(request.getKeepFor()) : null,
            request.getReset());
    return SetRetentionResponse.newBuilder()
        .setRetention(message(catalog.setRetention(request.getIndex(), change, monitor)))
        .build();
  }

  private static Duration time(com.google.protobuf.Duration sent) {
    return Duration.ofSeconds(Math.clamp(sent.getSeconds(), -1L, LONGEST_SECONDS), sent.getNanos());
  }

  private static dev.suffixd.v1.Retention message(Retention retention) {
    return dev.suffixd.v1.Retention.newBuilder()
        .setKeepWrites(retention.writes())
        .setKeepFor(
            com.google.protobuf.Duration.newBuilder()
                .setSeconds(Math.min(retention.time().toSeconds(), LONGEST_SECONDS))
                .setNanos(retention.time().toNanosPart()))
        .build();
  }

  void purge(PurgeRequest request, BlockingStream<Void, PurgeResponse> call) {
    Purged purged =
        catalog.purge(
            request.getIndex(),
            request.getDocumentsList(),
            request.getForce(),
            request.getMissingOk(),
            call.progress(progress -> PurgeResponse.newBuilder().setProgress(progress).build()));
    call.send(
        PurgeResponse.newBuilder()
            .setResult(
                PurgeResult.newBuilder()
                    .setVersion(purged.version())
                    .setRemoved(purged.removed())
                    .setVersions(purged.versions())
                    .addAllTags(purged.tags())
                    .addAllHolders(purged.holders()))
            .build());
  }

  void verify(VerifyRequest request, BlockingStream<Void, VerifyResponse> call) {
    Verified verified =
        catalog.verify(
            IndexRef.parse(request.getIndex()),
            request.getDeep(),
            call.progress(progress -> VerifyResponse.newBuilder().setProgress(progress).build()));
    verified
        .damage()
        .forEach((file, problem) -> {
          call.awaitRoom();
          call.send(
              VerifyResponse.newBuilder()
                  .setDamage(Damage.newBuilder().setFile(file).setProblem(problem))
                  .build());
        });
    if (!verified.damage().isEmpty()) {
      throw new DatabaseException(
          Reason.DAMAGED_FILE,
          "%d of %d files failed the check: %s"
              .formatted(
                  verified.damage().size(),
                  verified.files(),
                  verified.damage().firstEntry().getValue()));
    }
    call.send(
        VerifyResponse.newBuilder()
            .setResult(
                VerifyResult.newBuilder().setFiles(verified.files()).setBytes(verified.bytes()))
            .build());
  }

  void export(ExportRequest request, BlockingStream<Void, ExportResponse> call) {
    try (Archive archive = catalog.exportIndex(IndexRef.parse(request.getIndex()), call)) {
      do {
        call.awaitRoom();
      } while (sendPart(archive, call));
    }
  }

  /** Sends the archive's next part, and returns false if there was none. */
  private static boolean sendPart(Archive archive, BlockingStream<Void, ExportResponse> call) {
    byte[] data = archive.next(Page.BYTES);
    if (data.length > 0) {
      call.send(
          ExportResponse.newBuilder()
              .setVersion(archive.version().version().number())
              .setBytes(archive.bytes())
              .setData(UnsafeByteOperations.unsafeWrap(data))
              .build());
    }
    return data.length > 0;
  }
}
