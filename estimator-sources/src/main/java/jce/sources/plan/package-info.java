/** Reads execution plans. */
@NullMarked
package jce.sources.plan;

import org.jspecify.annotations.NullMarked;
