package jce.cli.view;

import java.util.List;

/** A report that shows each comparison in full. */
public interface ComparisonReport extends Report<ComparisonView> {
    /** Adds the estimates that only one of two scripts has, after the last comparison. */
    void addUnpaired(List<ComparisonView.Unpaired> unpaired);
}
