package jce.dsl.internal.sql;

import java.util.function.Consumer;
import jce.core.Release;
import jce.core.internal.query.Condition;
import jce.core.internal.text.Numbers;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.source.DiagnosticLog;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.KnownReleases;
import jce.dsl.internal.source.Limits;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.syntax.Excerpts;
import jce.dsl.internal.syntax.Literals;
import jce.dsl.internal.syntax.Suggestion;
import jce.facts.Optimizer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** What every reader of a statement needs: its file, the tables so far, and somewhere to report. */
public record Context(
        Excerpts excerpts,
        Catalog catalog,
        DiagnosticLog log,
        Options options,
        @Nullable Consumer<WrittenPredicate> predicates) {
    /** For a reader whose caller does not ask where the predicates are. */
    public Context(Excerpts excerpts, Catalog catalog, DiagnosticLog log, Options options) {
        this(excerpts, catalog, log, options, null);
    }

    /** Tells the caller where a predicate is, if it asks. */
    void found(ParserRuleContext part, Condition condition) {
        if (predicates != null) {
            predicates.accept(new WrittenPredicate(at(part), condition));
        }
    }

    /** Reads this file's values. */
    public Literals literals() {
        return new Literals(excerpts);
    }

    /** Where a part of a statement is. */
    public Position at(ParserRuleContext part) {
        return excerpts.at(part);
    }

    /** Records an error in a part of a statement. */
    public void error(String message, ParserRuleContext part, @Nullable String help) {
        log.error(message, at(part), help);
    }

    /** Records an error at a name that is not known. */
    public void unknown(String message, ParserRuleContext name, Suggestion suggestion) {
        log.add(suggestion.error(message, at(name)));
    }

    /** Records a warning about a part of a statement. */
    public void warn(String message, ParserRuleContext part, @Nullable String help) {
        log.warn(message, at(part), help);
    }

    public void warnIfUnknown(Release release, Position position) {
        KnownReleases.warning(release).ifPresent(warning -> log.warn(warning, position, null));
    }

    /** Warns if a value is a text in which SQL*Plus would have replaced a variable before Oracle saw it. */
    public void warnOfSubstitution(ParserRuleContext value) {
        if (value.getStart().getType() == JceLexer.STRING) {
            Literals.substitutionVariable(value.getStart())
                    .ifPresent(variable -> warn(
                            variable + " looks like a SQL*Plus substitution variable, but is read as plain text",
                            value,
                            "write the value that SQL*Plus would put there"));
        }
    }

    /** An optimizer with one parameter set, after a warning if no rule reads it. A malformed value throws. */
    public Optimizer set(Optimizer optimizer, String parameter, String value, Position position) {
        Optimizer alone = Optimizer.of(optimizer.release()).with(parameter, value);
        Options.unread(alone, options.reads()).forEach(warning -> log.warn(warning, position, null));
        Optimizer changed = optimizer.with(parameter, value);
        if (parameter.equalsIgnoreCase("optimizer_features_enable")) {
            warnIfUnknown(Release.parse(value), position);
        }
        if (changed.settings().size() > Limits.PARAMETERS) {
            throw new InputException(
                    "more parameters and fix controls are set than the limit of " + Numbers.grouped(Limits.PARAMETERS),
                    position,
                    "leave out those that no rule reads");
        }
        return changed;
    }
}
