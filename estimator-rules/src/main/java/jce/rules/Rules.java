package jce.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import jce.core.RuleException;
import jce.core.RuleSet;
import jce.rules.internal.compile.DrlFile;
import jce.rules.internal.compile.RuleCache;
import jce.rules.internal.run.DroolsRuleSet;

/**
 * Makes rule sets. A rule set is immutable and may serve many threads, so make it once.
 *
 * <pre>{@code
 * RuleSet rules = Rules.builder().add(Path.of("our-rules")).disable("filtered-ndv").build();
 * }</pre>
 */
public final class Rules {
    private Rules() {}

    /** The rules that come with jce. */
    public static RuleSet builtIn() {
        return builder().build();
    }

    /** Starts from the built-in rules. */
    public static Builder builder() {
        return new Builder();
    }

    /** The built-in rules, with some added and some switched off. */
    public static final class Builder {
        private final List<Path> paths = new ArrayList<>();
        private final Set<String> disabled = new LinkedHashSet<>();

        private Builder() {}

        /**
         * Adds a DRL file, or every {@code .drl} file under a folder. A rule replaces the built-in rule of its name, and
         * those that its {@code @overrides} lists. Rules are Java code and run with this program's rights.
         */
        public Builder add(Path fileOrFolder) {
            paths.add(Objects.requireNonNull(fileOrFolder));
            return this;
        }

        /** Switches off one rule, built-in or added. */
        public Builder disable(String name) {
            disabled.add(Objects.requireNonNull(name));
            return this;
        }

        /**
         * Compiles the added rules, or finds them in the cache: {@code $JCE_CACHE_DIR}, else {@code $XDG_CACHE_HOME/jce},
         * else {@code ~/.cache/jce}.
         *
         * @throws RuleException if a file cannot be read or has a mistake, or no rule has a disabled name
         */
        public RuleSet build() {
            if (paths.isEmpty()) {
                return DroolsRuleSet.builtIn(disabled);
            }
            DroolsRuleSet.prepare();
            List<DrlFile> files = DrlFile.readAll(paths);
            return DroolsRuleSet.extended(files, RuleCache.of(System.getenv()).compiled(files), disabled);
        }
    }
}
