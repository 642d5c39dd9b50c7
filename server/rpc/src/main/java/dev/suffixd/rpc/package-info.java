/** The gRPC services. Start at {@link dev.suffixd.rpc.Services}. */
package dev.suffixd.rpc;
