/** Results as one self-contained page. The classes here shape the data, and the jte templates escape all of it. */
@NullMarked
package jce.cli.html;

import org.jspecify.annotations.NullMarked;
