/** What the page of {@code jce serve} asks for: plans and scripts from memory, with and without a change. It knows no HTTP. */
@NullMarked
package jce.cli.workbench;

import org.jspecify.annotations.NullMarked;
