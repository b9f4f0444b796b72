package jce.analysis.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import jce.core.Release;
import jce.core.Rule;
import jce.core.RuleSet;
import jce.core.internal.explain.Rounding;
import jce.core.internal.explain.WorkedStep;

/** Finds the settings that take a step back to its earlier row estimate, by estimating again with each. */
final class RestoringSettings {
    private final Side before;
    private final Side after;
    private final RuleSet rules;
    private final Map<Setting, Side> tried = new HashMap<>();

    RestoringSettings(Side before, Side after, RuleSet rules) {
        this.before = before;
        this.after = after;
        this.rules = rules;
    }

    /** The rules' own switches that move the step, and if none restores it, {@code optimizer_features_enable}. */
    List<Difference.Undo> of(StepKey key, List<Difference.Cause> causes) {
        // An older release has neither the parameters nor the features of a newer one.
        if (after.optimizer().release().isBefore(before.optimizer().features())) {
            return List.of();
        }
        List<Difference.Undo> undos = new ArrayList<>();
        causes.stream()
                .filter(Difference.Cause::switched)
                .flatMap(cause -> switches(cause.rule()))
                .distinct()
                .forEach(setting -> attempt(key, setting).ifPresent(undos::add));
        if (undos.stream().anyMatch(Difference.Undo::restores)) {
            undos.removeIf(undo -> !undo.restores());
        } else if (!before.optimizer().features().equals(after.optimizer().features())) {
            attempt(key, lastOldFeatures(key)).ifPresent(undos::add);
        }
        return undos;
    }

    private Stream<Setting> switches(Rule rule) {
        boolean wanted = rule.inForce(before.optimizer());
        return rule.parameters().stream().flatMap(name -> {
            if (rule.needs().contains(name) || rule.unless().contains(name)) {
                return Stream.of(Setting.of(name, rule.needs().contains(name) == wanted));
            }
            // The rule's condition tests it, so only trying tells which way it acts.
            String earlier = before.optimizer().settings().get(name);
            boolean numeric =
                    !Double.isNaN(after.optimizer().number(name, Double.NaN)) && !name.startsWith(Setting.FIX);
            return earlier != null
                    ? Stream.of(new Setting(name, earlier))
                    : numeric ? Stream.empty() : Stream.of(Setting.of(name, false), Setting.of(name, true));
        });
    }

    private Setting lastOldFeatures(StepKey key) {
        Release old = before.optimizer().features();
        double wanted = rows(with(features(old)), key);
        return Releases.candidates(rules).headSet(after.optimizer().features(), false).descendingSet().stream()
                .filter(old::isBefore)
                .map(RestoringSettings::features)
                .filter(setting -> Rounding.same(rows(with(setting), key), wanted))
                .findFirst()
                .orElse(features(old));
    }

    private static Setting features(Release release) {
        return new Setting(Setting.FEATURES, Releases.asFeatures(release));
    }

    private Optional<Difference.Undo> attempt(StepKey key, Setting setting) {
        Side undone = with(setting);
        double rows = rows(undone, key);
        if (Double.isNaN(rows) || Rounding.same(rows, rows(after, key))) {
            return Optional.empty();
        }
        double printed = Rounding.printed(rows);
        double earlier = rows(before, key);
        boolean onlyFractions = Rounding.printed(earlier) == Rounding.printed(rows(after, key));
        boolean restores = onlyFractions ? Rounding.same(rows, earlier) : printed == Rounding.printed(earlier);
        return Optional.of(new Difference.Undo(
                setting.statement(after.optimizer()),
                setting.fixControls(after.optimizer()),
                printed,
                undone.estimate().rows(),
                restores));
    }

    private Side with(Setting setting) {
        return tried.computeIfAbsent(setting, key -> after.under(key.on(after.optimizer()), rules));
    }

    private static double rows(Side side, StepKey key) {
        WorkedStep step = side.steps().get(key);
        return step == null ? Double.NaN : step.computed();
    }
}
