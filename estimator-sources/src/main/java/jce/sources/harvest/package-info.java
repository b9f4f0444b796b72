/** What the readers find in a user's files, before it is merged into one script. */
@NullMarked
package jce.sources.harvest;

import org.jspecify.annotations.NullMarked;
