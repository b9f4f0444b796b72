/** Recomputes the cardinalities of a 10053 trace from its statistics and predicates. */
@NullMarked
package jce.sources.replay;

import org.jspecify.annotations.NullMarked;
