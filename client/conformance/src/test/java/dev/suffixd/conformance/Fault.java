package dev.suffixd.conformance;

/** What befalls the calls of one step. The README describes each. */
enum Fault {
  NONE,
  CUT_REQUEST,
  CUT_ANSWER,
  LOSE_ANSWER,
  NO_ANSWER,
  EXPECT_CANCEL,
  RESTART
}
