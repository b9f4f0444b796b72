/** Questions about the rules themselves: why one did not decide, which ones scripts exercise, how releases differ. */
@NullMarked
package jce.analysis.ruleuse;

import org.jspecify.annotations.NullMarked;
