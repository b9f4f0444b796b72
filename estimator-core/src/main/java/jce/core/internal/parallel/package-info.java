/** Work that is spread over the cores. */
@NullMarked
package jce.core.internal.parallel;

import org.jspecify.annotations.NullMarked;
