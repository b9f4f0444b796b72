/** Reads 10053 optimizer traces. */
@NullMarked
package jce.sources.trace;

import org.jspecify.annotations.NullMarked;
