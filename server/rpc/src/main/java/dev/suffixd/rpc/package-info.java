/** The gRPC services. The module's public API is {@link dev.suffixd.rpc.Services}. */
package dev.suffixd.rpc;
