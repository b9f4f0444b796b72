/** Reads SQL reports in HTML: Oracle's own, SQLHC and SQLT. */
@NullMarked
package jce.sources.report;

import org.jspecify.annotations.NullMarked;
