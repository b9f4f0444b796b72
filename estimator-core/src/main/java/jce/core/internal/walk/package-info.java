/** The walk through a query: rewrite, filter, join, group. */
@NullMarked
package jce.core.internal.walk;

import org.jspecify.annotations.NullMarked;
