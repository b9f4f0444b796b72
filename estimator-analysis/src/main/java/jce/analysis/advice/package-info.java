/**
 * Finds what would bring an estimate nearer the truth, and the Oracle statements that do it. {@link
 * jce.analysis.advice.Adviser} is the way in.
 *
 * <p>With data, {@code Search} chooses among the {@code Candidates} by the {@code Score} of a {@code Trial} of each, and {@code Ranking}
 * orders the result. Without it, {@code SuspectSteps} names the steps to look into, and {@code LikelyCauses} their causes.
 */
@NullMarked
package jce.analysis.advice;

import org.jspecify.annotations.NullMarked;
