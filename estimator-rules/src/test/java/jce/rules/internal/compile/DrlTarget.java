package jce.rules.internal.compile;

import java.util.List;
import jce.core.RuleException;

/** Cuts bytes into rules. They are code, so they are never compiled or run. */
public final class DrlTarget {
    private DrlTarget() {}

    /** The entry point that Jazzer looks for. */
    public static void fuzzerTestOneInput(byte[] bytes) {
        try {
            rules(bytes);
        } catch (RuleException refused) {
            if (!String.valueOf(refused.getMessage()).startsWith("fuzz.drl:")) {
                throw new AssertionError("the refusal names no file", refused);
            }
        }
    }

    /** How many rules the bytes hold. */
    public static int rules(byte[] bytes) {
        DrlFile file = DrlFile.decode("fuzz.drl", bytes);
        Mistakes mistakes = new Mistakes();
        CodeIndex code = new CodeIndex();
        List<RuleText> rules = new DrlReader(file, 0, mistakes).rules(code);
        rules.forEach(rule -> rule.with(new OptimizerReads(rule.name(), code), new FactPatterns(rule.name(), code)));
        Header header = new Header(file.text());
        header.compilable(header.packageName());
        mistakes.throwIfAny();
        return rules.size();
    }
}
