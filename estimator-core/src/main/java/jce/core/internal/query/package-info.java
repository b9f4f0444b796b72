/** An immutable query whose names have been resolved. */
@NullMarked
package jce.core.internal.query;

import org.jspecify.annotations.NullMarked;
