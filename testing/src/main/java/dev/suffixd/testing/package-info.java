/** What the tests of all modules share. This package is the module's public API. */
package dev.suffixd.testing;
