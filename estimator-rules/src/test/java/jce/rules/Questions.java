package jce.rules;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jce.core.Evidence;
import jce.core.Release;
import jce.core.RuleSet;
import jce.core.RuleSet.Ruling;
import jce.facts.Column;
import jce.facts.Fact;
import jce.facts.Ndv;
import jce.facts.Optimizer;

/** Facts and files for the tests of rules. */
public final class Questions {
    public static final Optimizer ORACLE_19 = Optimizer.of(Release.parse("19"));

    private Questions() {}

    /** Asks for the NDV of a column that is declared to have this many values. */
    public static Ndv ndv(String column, double declared) {
        return new Ndv(
                new Column("T", "T", column, "number", 1000, true, declared, 0, false, true, "none", false),
                () -> "t." + column);
    }

    /** What the user's rules say, each as {@code rule=amount}, sorted. */
    public static List<String> answers(RuleSet rules, Optimizer optimizer, Fact fact) {
        return rules.consult(optimizer, advisor -> describe(advisor.ask(fact)));
    }

    public static List<String> answers(RuleSet rules, Fact fact) {
        return answers(rules, ORACLE_19, fact);
    }

    public static List<String> describe(List<Ruling> rulings) {
        return rulings.stream()
                .filter(ruling -> ruling.rule().evidence() == Evidence.USER)
                .map(ruling -> ruling.rule().name() + "=" + ruling.decision().amount())
                .sorted()
                .toList();
    }

    public static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
