/**
 * Results as text and as JSON, in the classes named so, and the wording that the text shares with the pages. Nothing
 * here works out a figure.
 */
@NullMarked
package jce.cli.render;

import org.jspecify.annotations.NullMarked;
