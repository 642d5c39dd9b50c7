/** The interceptors that may refuse a call before it reaches its service. */
package dev.suffixd.rpc.check;
