/** Statistics that are set by hand, to see what the estimates would then be. */
@NullMarked
package jce.analysis.whatif;

import org.jspecify.annotations.NullMarked;
