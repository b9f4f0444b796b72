/** Turns a block's ON and WHERE conditions into the list of conjuncts that the optimizer prices. */
@NullMarked
package jce.core.internal.rewrite;

import org.jspecify.annotations.NullMarked;
