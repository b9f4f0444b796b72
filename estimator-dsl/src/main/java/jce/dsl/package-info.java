/** Reads and runs {@code .jce} scripts. Start at {@link jce.dsl.Script}. */
@NullMarked
package jce.dsl;

import org.jspecify.annotations.NullMarked;
