/** An estimate together with its working. */
@NullMarked
package jce.core.internal.explain;

import org.jspecify.annotations.NullMarked;
