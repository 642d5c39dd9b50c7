package dev.suffixd.rpc.service;

import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.rpc.call.BlockingStream;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.rpc.convert.IndexMessages;
import dev.suffixd.v1.ImportRequest;
import dev.suffixd.v1.ImportResponse;
import java.io.IOException;
import java.io.InputStream;

/** One call of {@code Import}, whose messages are read as the archive. */
final class ImportCall extends InputStream {
  private final BlockingStream<ImportRequest, ImportResponse> call;
  private InputStream data = InputStream.nullInputStream();

  ImportCall(BlockingStream<ImportRequest, ImportResponse> call) {
    this.call = call;
  }

  void run(Catalog catalog) {
    ImportRequest first = call.receive();
    if (first == null || !first.hasBegin()) {
      throw Errors.invalid(
          "the import does not start with begin; send that first, with the index's name");
    }
    IndexVersion made =
        catalog.importIndex(
            first.getBegin().getIndex(),
            this,
            first.getBegin().getTrusted(),
            first.getBegin().getReplicas(),
            call.progress(progress -> ImportResponse.newBuilder().setProgress(progress).build()));
    call.send(ImportResponse.newBuilder().setResult(IndexMessages.index(catalog, made)).build());
  }

  @Override
  public int read() throws IOException {
    return fill() ? data.read() : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : fill() ? data.read(into, offset, length) : -1;
  }

  private boolean fill() throws IOException {
    while (data.available() == 0) {
      ImportRequest request = call.receive();
      if (request == null) {
        return false;
      }
      if (!request.hasData()) {
        throw Errors.invalid("a message after begin has no data; send only the archive's bytes");
      }
      data = request.getData().newInput();
    }
    return true;
  }
}
