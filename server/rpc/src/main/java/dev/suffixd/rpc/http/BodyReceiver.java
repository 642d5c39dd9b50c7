package dev.suffixd.rpc.http;

import io.grpc.netty.shaded.io.netty.buffer.ByteBuf;

/** Takes the body of a request. Only the connection's thread calls it. */
interface BodyReceiver {
  /** Takes a part of the body. */
  void take(ByteBuf part, boolean last);

  /** Stops the work if it has not ended, and frees what it holds. */
  void cancel();
}
