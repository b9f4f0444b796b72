/** Immutable optimizer statistics, as the dictionary holds them. */
@NullMarked
package jce.core.internal.stats;

import org.jspecify.annotations.NullMarked;
