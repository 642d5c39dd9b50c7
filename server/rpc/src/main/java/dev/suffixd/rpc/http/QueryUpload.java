package dev.suffixd.rpc.http;

import io.grpc.netty.shaded.io.netty.buffer.ByteBuf;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpRequest;
import java.util.concurrent.CompletableFuture;

/** A file or pasted text that the console sends to be cut into queries. */
final class QueryUpload implements BodyReceiver {
  static final String PATH = "/console/queries";

  private final Body body;
  private final Reply reply;
  private final JsonCall.Resources resources;
  private final QueryReaders readers;
  private final CompletableFuture<Void> left = new CompletableFuture<>();

  QueryUpload(
      HttpRequest request, Reply reply, JsonCall.Resources resources, QueryReaders readers) {
    this.body = new Body(request, true, reply, resources);
    this.reply = reply;
    this.resources = resources;
    this.readers = readers;
    reply.askForBody();
  }

  @Override
  public void take(ByteBuf part, boolean last) {
    body.add(part, last);
    byte[] whole = body.takeWhole();
    if (whole != null) {
      resources.threads().execute(() -> readers.answer(whole, reply, left));
    }
  }

  @Override
  public void cancel() {
    body.release();
    // Ending a process closes its pipes, which may block.
    var _ = CompletableFuture.runAsync(() -> left.complete(null));
  }
}
