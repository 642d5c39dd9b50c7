/** Conversions between protobuf messages and the engine's values. */
package dev.suffixd.rpc.convert;
