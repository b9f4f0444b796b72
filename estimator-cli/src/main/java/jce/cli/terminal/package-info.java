/** Standard input, output and error, and what each can show. */
@NullMarked
package jce.cli.terminal;

import org.jspecify.annotations.NullMarked;
