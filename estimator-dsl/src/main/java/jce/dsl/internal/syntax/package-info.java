/** From text to parse trees, one statement at a time, with syntax errors in plain words. */
@NullMarked
package jce.dsl.internal.syntax;

import org.jspecify.annotations.NullMarked;
