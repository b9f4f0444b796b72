/** Reads data where it is: in files, through embedded DuckDB, or in a database. */
@NullMarked
package jce.sources.data;

import org.jspecify.annotations.NullMarked;
