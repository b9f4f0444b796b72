package jce.cli.view;

import java.util.List;
import jce.analysis.compare.Change;
import jce.analysis.compare.Difference;
import jce.analysis.compare.InputChange;
import jce.cli.terminal.Words;
import jce.core.internal.text.Numbers;

/**
 * What lies between two neighbouring columns of a comparison.
 *
 * @param anyStepDiffers whether the comparison as a whole has a difference
 */
public record ChangeView(Change change, boolean twoScripts, boolean anyStepDiffers) {
    /** The first side: A, or the last release before the change. */
    public String from() {
        return twoScripts ? "A" : change.before().estimate().release().toString();
    }

    /** The second side: B, or the first release after the change. */
    public String to() {
        return twoScripts ? "B" : change.after().estimate().release().toString();
    }

    /** Such as {@code From 10.2.0.5 to 11.1.0.7: 3,000 -> 36,750 rows}; empty if no step differs anywhere. */
    public String title(String arrow) {
        if (!anyStepDiffers) {
            return "";
        }
        String rows = !twoScripts && change.differences().isEmpty()
                ? "nothing differs"
                : Numbers.grouped(change.before().estimate().rows())
                        + arrow
                        + Words.rows(change.after().estimate().rows());
        return "From " + from() + " to " + to() + ": " + rows;
    }

    public List<DifferenceView> differences() {
        return change.differences().stream()
                .map(difference -> new DifferenceView(change.after().estimate(), difference, twoScripts))
                .toList();
    }

    /** One statement for the fix controls of all steps; empty unless they need different ones. */
    public String allFixControls() {
        return Difference.allFixControls(change.differences());
    }

    /** The inputs that differ between two scripts, but that no step's difference is traced to. */
    public List<InputChange> otherInputs() {
        return change.inputs().stream()
                .filter(input -> twoScripts
                        && change.differences().stream()
                                .noneMatch(difference -> difference.inputs().contains(input)))
                .toList();
    }

    public String otherInputsTitle() {
        return change.differences().isEmpty() ? "What changed:" : "Also changed:";
    }
}
