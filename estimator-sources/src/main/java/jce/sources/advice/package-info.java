/** Finds what would bring an estimate nearer the truth, and the Oracle statements that do it. */
@NullMarked
package jce.sources.advice;

import org.jspecify.annotations.NullMarked;
