package jce.rules.internal.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jce.core.Evidence;
import jce.core.Release;
import jce.core.Rule;
import jce.core.RuleException;
import jce.core.internal.consult.RuleInventory;
import jce.core.internal.text.Spelling;
import jce.rules.internal.compile.BuiltInRules;
import jce.rules.internal.compile.DrlFile;
import jce.rules.internal.compile.Metadata;
import jce.rules.internal.compile.RuleText;

/** The rules that are left once the user's have replaced some and others are disabled. Needs nothing of Drools. */
final class ActiveRules {
    private static final List<Rule> BUILT_IN = builtIn();

    private final Map<String, Rule> byName = new LinkedHashMap<>();
    private final List<Rule> rules;
    private final List<RuleText> added;
    private final Set<String> disabled;
    private final Map<String, Rule> onOrOff;
    private final Map<String, Rule> overriddenBy = new HashMap<>();

    ActiveRules(List<DrlFile> files, List<RuleText> added, Set<String> disabled) {
        for (Rule rule : BUILT_IN) {
            byName.put(rule.name(), rule);
        }
        for (RuleText text : added) {
            byName.put(
                    text.name(),
                    rule(text, Evidence.USER, files.get(text.file()).at(text.line())));
        }
        this.added = added;
        this.disabled = Set.copyOf(disabled);
        for (String name : disabled) {
            requireKnown(name, "cannot disable ");
        }
        for (RuleText text : added) {
            for (String name : Metadata.items(text.metadata().getOrDefault("overrides", ""))) {
                requireKnown(name, files.get(text.file()).at(text.line()) + ": cannot override ");
                if (!disabled.contains(text.name()) && !name.equals(text.name())) {
                    overriddenBy.put(name, Objects.requireNonNull(byName.get(text.name())));
                }
            }
        }
        onOrOff = new LinkedHashMap<>(byName);
        byName.keySet().removeAll(disabled);
        byName.keySet().removeAll(overriddenBy.keySet());
        rules = List.copyOf(byName.values());
    }

    List<Rule> rules() {
        return rules;
    }

    Set<String> disabled() {
        return disabled;
    }

    Map<String, Rule> byName() {
        return byName;
    }

    List<RuleInventory.Entry> inventory() {
        var texts = new HashMap<String, RuleText>();
        BuiltInRules.bundle().rules().forEach(text -> texts.put(text.name(), text));
        added.forEach(text -> texts.put(text.name(), text));
        var entries = new ArrayList<RuleInventory.Entry>();
        onOrOff.forEach((name, rule) -> {
            RuleText text = Objects.requireNonNull(texts.get(name));
            entries.add(new RuleInventory.Entry(
                    rule, text.factTypes(), text.decides(), disabled.contains(name), overriddenBy.get(name)));
        });
        return entries;
    }

    boolean reads(String parameter) {
        String name = parameter.strip().toLowerCase(Locale.ROOT);
        for (Rule rule : rules) {
            if (rule.parameters().contains(name)) {
                return true;
            }
        }
        return false;
    }

    private void requireKnown(String name, String lead) {
        if (!byName.containsKey(name)) {
            throw new RuleException(
                    lead + "\"" + name + "\": there is no such rule" + suggestion(name, byName.keySet()));
        }
    }

    private static String suggestion(String name, Collection<String> names) {
        return Spelling.closest(name, names)
                .map(closest -> "; did you mean " + closest + "?")
                .orElse("");
    }

    private static List<Rule> builtIn() {
        var rules = new ArrayList<Rule>();
        for (RuleText text : BuiltInRules.bundle().rules()) {
            Evidence evidence = Metadata.evidence(text.metadata().getOrDefault("evidence", ""))
                    .orElseThrow();
            rules.add(rule(text, evidence, text.fileName() + ":" + text.line()));
        }
        return rules;
    }

    private static Rule rule(RuleText text, Evidence evidence, String origin) {
        var releases = new ArrayList<Release>();
        for (String release : text.testedReleases()) {
            releases.add(Release.parse(release));
        }
        return new Rule(text.name(), evidence, text.comment(), origin, text.drl(), text.metadata())
                .testing(releases, text.testedParameters());
    }
}
