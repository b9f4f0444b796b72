/** Small pieces of wording that every module shares. */
@NullMarked
package jce.core.internal.text;

import org.jspecify.annotations.NullMarked;
