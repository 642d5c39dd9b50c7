package dev.suffixd.rpc.service;

import dev.suffixd.catalog.Sweep;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.catalog.WriteResult;
import dev.suffixd.engine.Database;
import dev.suffixd.rpc.call.BlockingStream;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.rpc.convert.IndexMessages;
import dev.suffixd.rpc.convert.Requests;
import dev.suffixd.rpc.convert.SettingsRequests;
import dev.suffixd.rpc.convert.SymbolCodec;
import dev.suffixd.v1.Change;
import dev.suffixd.v1.WriteRequest;
import dev.suffixd.v1.WriteResponse;
import java.util.HashSet;

/** One call of {@code Write}: begin, changes, commit. */
record WriteCall(Database database, BlockingStream<WriteRequest, WriteResponse> call) {
  void run() {
    WriteRequest first = next();
    if (!first.hasBegin()) {
      throw Errors.invalid(
          "the write does not start with begin; send that first, with the index's name");
    }
    WriteResult result;
    try (Write write = database.catalog().write(options(first.getBegin()))) {
      for (WriteRequest request = next(); !request.hasCommit(); request = next()) {
        if (!request.hasChanges()) {
          throw Errors.invalid(
              "a message after begin is neither changes nor commit; send one of those");
        }
        request.getChanges().getChangesList().forEach(change -> apply(change, write));
      }
      result =
          write.commit(
              call.progress(progress -> WriteResponse.newBuilder().setProgress(progress).build()));
    }
    call.send(WriteResponse.newBuilder().setResult(IndexMessages.result(result)).build());
  }

  private WriteRequest next() {
    WriteRequest request = call.receive();
    if (request == null) {
      throw Errors.invalid(
          "the write ended without commit, so nothing was changed; send commit last");
    }
    return request;
  }

  private static WriteOptions options(WriteRequest.Begin begin) {
    WriteOptions options =
        WriteOptions.to(begin.getIndex())
            .withShardSize(begin.getShardSize())
            .withRequestId(begin.getRequestId());
    if (begin.hasExpectedVersion()) {
      options = options.expecting(begin.getExpectedVersion());
    }
    return begin.hasCreate()
        ? options.creating(SettingsRequests.settings(begin.getCreate()))
        : options;
  }

  private void apply(Change change, Write write) {
    SymbolCodec codec = new SymbolCodec(write.settings().alphabet());
    switch (change.getKindCase()) {
      case PUT -> {
        write.put(Requests.put(change.getPut()));
        write.append(codec.read(change.getPut().getContent()));
      }
      case MORE -> write.append(codec.read(change.getMore()));
      case DELETE -> write.delete(change.getDelete().getName(), change.getDelete().getMissingOk());
      case SWEEP ->
          write.sweep(
              new Sweep(
                  change.getSweep().getSource(),
                  change.getSweep().getName(),
                  new HashSet<>(change.getSweep().getSparedList())));
      case REMEMBER -> write.remember(Requests.folder(change.getRemember()));
      case FORGET -> write.forget(change.getForget().getPath());
      case DELETE_WHERE -> database.deleteWhere(write, Requests.filter(change.getDeleteWhere()));
      case KIND_NOT_SET -> throw Requests.unknown("kind of change");
    }
  }
}
