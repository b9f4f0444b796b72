/** What an editor asks about a script: the name at a place, what could be typed there, and an outline. */
@NullMarked
package jce.dsl.internal.edit;

import org.jspecify.annotations.NullMarked;
