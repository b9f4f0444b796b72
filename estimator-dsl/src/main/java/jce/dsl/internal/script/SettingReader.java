package jce.dsl.internal.script;

import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jce.core.Release;
import jce.core.internal.query.Environment;
import jce.core.internal.value.BadValueException;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.dsl.internal.parser.JceParser.BindContext;
import jce.dsl.internal.parser.JceParser.SetContext;
import jce.dsl.internal.parser.JceParser.UseContext;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Options;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.sql.Context;
import jce.dsl.internal.syntax.Excerpts;
import jce.dsl.internal.syntax.Literals;
import jce.facts.Optimizer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads {@code use}, {@code set} and {@code bind}, and holds the release, parameters and binds that they leave in force. */
final class SettingReader {
    private static final Name SYSDATE = Name.of("sysdate");

    private final Options options;
    private final Map<Name, Value> binds = new HashMap<>();
    private final Set<Name> declaredBinds = new HashSet<>();
    private Optimizer optimizer;
    private @Nullable LocalDateTime sysdate;

    SettingReader(Options options) {
        this.options = options;
        this.optimizer = optimizer(Release.DEFAULT);
    }

    Optimizer optimizer() {
        return optimizer;
    }

    /** The names of all binds so far, with or without a value. */
    Set<Name> declaredBinds() {
        return declaredBinds;
    }

    /** All that is in force now. */
    Environment environment() {
        return environment(optimizer, binds.keySet());
    }

    /** The same for one estimate, with the optimizer as its hints have left it and the binds that it uses. */
    Environment environment(Optimizer hinted, Set<Name> usedBinds) {
        return new Environment(hinted, peeked(usedBinds), sysdate, options.joinOrder(), List.of());
    }

    void bind(Context context, BindContext bind) {
        Name name = Literals.name(
                bind.word() == null ? bind.NUMBER().getSymbol() : bind.word().getStart());
        declaredBinds.add(name);
        if (bind.NULL() != null) {
            binds.put(name, new Value.Null());
        } else if (bind.value() == null) {
            binds.remove(name);
        } else {
            binds.put(name, context.literals().value(bind.value()));
            context.warnOfSubstitution(bind.value());
        }
    }

    void use(Context context, UseContext use) {
        String written = use.release() == null ? Literals.text(use.getStop()) : Excerpts.fragment(use.release());
        Position position = context.excerpts()
                .at(use.release() == null ? use.getStop() : use.release().getStart(), use.getStop());
        try {
            Release release = Release.parse(written);
            if (options.oracle() == null) {
                context.warnIfUnknown(release, position);
            }
            optimizer = optimizer(release);
            sysdate = null;
        } catch (BadValueException e) {
            throw refusal(e, position);
        }
    }

    private Optimizer optimizer(Release release) {
        return Optimizer.of(options.oracle() == null ? release : options.oracle());
    }

    void set(Context context, SetContext set) {
        Name parameter = Literals.name(set.word(0));
        ParserRuleContext written =
                set.value() != null ? set.value() : set.release() != null ? set.release() : set.setting;
        Value value = set.value() == null ? null : context.literals().value(set.value());
        if (!set.STRING().isEmpty() && !parameter.text().equalsIgnoreCase("_fix_control")) {
            throw new InputException(
                    parameter.text() + " takes one value", context.at(written), "only _fix_control takes a list");
        }
        if (Name.of(parameter.text()).equals(SYSDATE)) {
            if (!(value instanceof Value.Moment moment)) {
                throw new InputException(
                        "sysdate takes a date or a timestamp",
                        context.at(written),
                        "write it like timestamp '2024-12-31 12:00:00'");
            }
            sysdate = moment.time();
            return;
        }
        String setting = value instanceof Value.Text text
                ? text.text()
                : set.setting != null ? Literals.name(set.setting).text() : Excerpts.fragment(written);
        try {
            optimizer = context.set(optimizer, parameter.text(), setting, context.at(set));
            for (TerminalNode more : set.STRING()) {
                optimizer = context.set(optimizer, parameter.text(), Literals.text(more.getSymbol()), context.at(set));
            }
        } catch (BadValueException e) {
            throw refusal(e, context.at(written));
        }
    }

    private static InputException refusal(BadValueException cause, Position position) {
        return new InputException(cause.problem(), position, cause.advice());
    }

    /** The values of those binds that have one. A task keeps only its own, as a script may have thousands of both. */
    private Map<Name, Value> peeked(Set<Name> used) {
        Map<Name, Value> peeked = new HashMap<>();
        for (Name name : used) {
            Value value = binds.get(name);
            if (value != null) {
                peeked.put(name, value);
            }
        }
        return peeked;
    }
}
