package dev.suffixd.client;

import com.google.protobuf.ByteString;
import dev.suffixd.v1.ListDocumentsRequest;
import dev.suffixd.v1.ListDocumentsResponse;
import dev.suffixd.v1.SearchGrpc;
import io.grpc.MethodDescriptor;
import java.util.Optional;
import java.util.OptionalLong;

/** Asks for documents. */
record ListProtocol(ListDocumentsRequest template)
    implements CursorPages.Protocol<ListDocumentsRequest, ListDocumentsResponse, Document> {
  @Override
  public MethodDescriptor<ListDocumentsRequest, ListDocumentsResponse> method() {
    return SearchGrpc.getListDocumentsMethod();
  }

  @Override
  public ListDocumentsRequest request(String index, ByteString token, OptionalLong limit) {
    ListDocumentsRequest.Builder next = template.toBuilder().setIndex(index).setCursor(token);
    limit.ifPresent(next::setLimit);
    return next.build();
  }

  @Override
  public Page<Document> read(ListDocumentsResponse response) {
    return new Page<>(
        response.getVersion(),
        response.getDocumentsList().stream().map(Wire::document).toList(),
        response.getCursor(),
        response.hasSummary() ? Wire.stopReason(response.getSummary()) : null);
  }

  @Override
  public Optional<dev.suffixd.v1.Progress> progress(ListDocumentsResponse response) {
    return response.hasProgress() ? Optional.of(response.getProgress()) : Optional.empty();
  }
}
