/** The language server: the only package that knows the Language Server Protocol. */
@NullMarked
package jce.cli.lsp;

import org.jspecify.annotations.NullMarked;
