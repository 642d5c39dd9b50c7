package dev.suffixd.client;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a class that is public only for suffixd's other modules. Any release may change it. */
@Documented
@Target(ElementType.TYPE)
@interface Internal {}
