/** The workbench's HTTP server: who may call it, its limits, and its JSON. The only package that knows HTTP. */
@NullMarked
package jce.cli.serve;

import org.jspecify.annotations.NullMarked;
