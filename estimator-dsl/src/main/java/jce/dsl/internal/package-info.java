/** Reading, checking, running and writing scripts. */
@NullMarked
package jce.dsl.internal;

import org.jspecify.annotations.NullMarked;
