/** Counts the true rows of an estimate's steps in the data, and finds the assumption that broke. */
@NullMarked
package jce.sources.truth;

import org.jspecify.annotations.NullMarked;
