/** Connects to databases without ever showing a password. */
@NullMarked
package jce.sources.jdbc;

import org.jspecify.annotations.NullMarked;
