/** How a call runs: its thread, its limits, flow control, forwarding and errors. */
package dev.suffixd.rpc.call;
