/**
 * What rules match and what they insert. A rule sees the {@link jce.facts.Optimizer} and one {@link jce.facts.Fact} at
 * a time, and answers with a {@link jce.facts.Decision}. Facts may gain properties, so only the estimator constructs
 * them.
 */
@NullMarked
package jce.facts;

import org.jspecify.annotations.NullMarked;
