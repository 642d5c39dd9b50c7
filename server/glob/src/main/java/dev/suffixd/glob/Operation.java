package dev.suffixd.glob;

/** What a state of a glob's automaton does. Unless it says otherwise, the next state follows. */
enum Operation {
  /** Reads the character that is its argument. */
  CHARACTER,
  /** Reads any character but a slash. */
  ONE,
  /** Reads a character of the class whose number is its argument. */
  CLASS,
  /** Reads any number of characters other than slashes. */
  STAR,
  /** Reads any number of characters. */
  DOUBLE_STAR,
  /** Reads nothing, and also goes to the state that is its argument. */
  FORK,
  /** Reads nothing, and goes only to the state that is its argument. */
  JUMP,
  /** Ends the glob. */
  ACCEPT
}
