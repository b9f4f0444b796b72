/** The arithmetic. Nothing here knows about rules, releases or queries. */
@NullMarked
package jce.core.internal.formula;

import org.jspecify.annotations.NullMarked;
