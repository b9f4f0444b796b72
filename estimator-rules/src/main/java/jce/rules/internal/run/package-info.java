/** Runs compiled rules in Drools. */
@NullMarked
package jce.rules.internal.run;

import org.jspecify.annotations.NullMarked;
