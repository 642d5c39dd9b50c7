/**
 * Starts a server on a data folder, on a port or in process. This package is the module's public
 * API.
 */
package dev.suffixd.app;
