package jce.rules.internal.compile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The built-in rules that filters and inner joins do not need. They get a rule base of their own, which starts with the first
 * fact that is theirs, so that a short run need not wait for them. No other topic may have a rule on their facts.
 */
public final class DeferredTopics {
    private static final String PACKAGE = BuiltInRules.PACKAGE + ".deferred";
    private static final Set<String> FILES = Set.of(
            "gathering.drl",
            "groups.drl",
            "hints.drl",
            "indexes.drl",
            "limits.drl",
            "outer-joins.drl",
            "plan-lines.drl",
            "row-sources.drl",
            "subqueries.drl",
            "views.drl");

    private DeferredTopics() {}

    /** The package of the classes that are compiled from a built-in file. */
    static String packageOf(DrlFile file) {
        return FILES.contains(String.valueOf(Path.of(file.name()).getFileName())) ? PACKAGE : BuiltInRules.PACKAGE;
    }

    /** The classes of Drools' model for these topics, or for the others. */
    public static List<String> models(boolean deferred) {
        List<String> models = new ArrayList<>();
        for (String model : BuiltInRules.bundle().models()) {
            if (model.startsWith(PACKAGE) == deferred) {
                models.add(model);
            }
        }
        return models;
    }

    /** The simple names of the facts that these topics match, or that the others do. */
    public static Set<String> facts(boolean deferred) {
        Set<String> facts = new HashSet<>();
        for (RuleText rule : BuiltInRules.bundle().rules()) {
            if (FILES.contains(rule.fileName()) == deferred) {
                facts.addAll(rule.factTypes());
            }
        }
        return facts;
    }
}
