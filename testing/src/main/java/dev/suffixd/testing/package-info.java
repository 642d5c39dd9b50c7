/** What the tests of all modules share. */
package dev.suffixd.testing;
