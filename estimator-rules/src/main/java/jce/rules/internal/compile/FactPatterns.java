package jce.rules.internal.compile;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jce.facts.Fact;

/** Finds the facts that a rule has a pattern for, and whether it decides. What it extends or calls counts too. */
final class FactPatterns {
    private final Set<String> types = new LinkedHashSet<>();
    private boolean decides;

    FactPatterns(String rule, CodeIndex index) {
        index.runBy(rule).forEach(this::read);
    }

    /** Simple names, such as {@code Equality}, or {@code Priced} for {@code Fact.Priced}. */
    List<String> types() {
        return List.copyOf(types);
    }

    /** False for a rule that only inserts facts for other rules, or prints. */
    boolean decides() {
        return decides;
    }

    private void read(RuleCode code) {
        for (int at = 0; at < code.size(); at++) {
            String word = code.text(at);
            decides |= word.equals("Decision") && code.text(at + 1).equals(".");
            if (code.text(at + 1).equals("(") && !code.text(at - 1).equals("new") && isFact(word)) {
                types.add(word);
            }
        }
    }

    private static boolean isFact(String name) {
        if (!Character.isUpperCase(name.charAt(0))) {
            return false;
        }
        for (Class<?> kind : Fact.class.getClasses()) {
            if (kind.getSimpleName().equals(name)) {
                return true;
            }
        }
        try {
            return Fact.class.isAssignableFrom(
                    Class.forName(Fact.class.getPackageName() + "." + name, false, Fact.class.getClassLoader()));
        } catch (ClassNotFoundException | NoClassDefFoundError notOurs) {
            return false;
        }
    }
}
