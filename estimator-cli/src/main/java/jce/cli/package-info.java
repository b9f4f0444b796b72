/** The jce command and its subcommands. None of it is API. */
@NullMarked
package jce.cli;

import org.jspecify.annotations.NullMarked;
