/** Results as text and as JSON. Nothing here works out a figure. */
@NullMarked
package jce.cli.render;

import org.jspecify.annotations.NullMarked;
