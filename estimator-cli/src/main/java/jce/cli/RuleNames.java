package jce.cli;

import java.util.List;
import java.util.function.Function;
import jce.core.Rule;
import jce.core.internal.text.Spelling;

/** Looks up the rule that a command line names. */
final class RuleNames {
    private RuleNames() {}

    /**
     * The item whose rule has this name.
     *
     * @throws BadInput with a suggestion, if there is none
     */
    static <T> T find(String name, List<T> known, Function<T, Rule> rule) {
        List<String> names = known.stream().map(rule).map(Rule::name).toList();
        if (!names.contains(name)) {
            throw new BadInput(
                    "there is no rule called " + name,
                    Spelling.closest(name, names)
                            .map(near -> "did you mean " + near + "?")
                            .orElse("'jce rules --all' lists them"));
        }
        return known.get(names.indexOf(name));
    }
}
