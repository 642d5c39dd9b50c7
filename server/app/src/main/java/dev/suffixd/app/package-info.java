/** Starts a server on a data folder, on a port or in process. */
package dev.suffixd.app;
