/** Reads a table from a text file as SQL*Plus, SQLcl, SQL Developer or a spreadsheet saved it, a line at a time. */
@NullMarked
package jce.analysis.data.text;

import org.jspecify.annotations.NullMarked;
