/** Errors, row estimates and explanations for a script that is being edited, for any kind of editor. */
@NullMarked
package jce.cli.live;

import org.jspecify.annotations.NullMarked;
