/** From the parse tree of a query to the core's query, with every name resolved. */
@NullMarked
package jce.dsl.internal.sql;

import org.jspecify.annotations.NullMarked;
