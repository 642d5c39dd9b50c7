package dev.suffixd.engine.step;

/** A large part of many steps of a call. Another node is sent each instance once, and keeps it. */
public interface SharedPart {}
