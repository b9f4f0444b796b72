/** The rule sets that decide which of Oracle's adjustments apply. Start at {@link jce.rules.Rules}. */
@NullMarked
package jce.rules;

import org.jspecify.annotations.NullMarked;
