package jce.dsl.internal.syntax;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import jce.core.internal.value.Name;
import jce.core.internal.value.Value;
import jce.dsl.internal.parser.JceLexer;
import jce.dsl.internal.parser.JceParser.AmountContext;
import jce.dsl.internal.parser.JceParser.MomentContext;
import jce.dsl.internal.parser.JceParser.PathContext;
import jce.dsl.internal.parser.JceParser.ValueContext;
import jce.dsl.internal.source.InputException;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads names and values from their tokens. A value that Oracle could not hold gets an {@link InputException}. */
public final class Literals {
    /** Oracle's numbers run from 1e-130 to just under 1e126. */
    private static final int SMALLEST_EXPONENT = -130;

    private static final int LARGEST_EXPONENT = 125;
    private static final int LONGEST_NUMBER = 300;
    private static final int NANO_DIGITS = 9;
    private static final Pattern ESCAPE = Pattern.compile("\\\\(\\\\|\\p{XDigit}{4})?");
    private static final Pattern MOMENT = Pattern.compile(
            "(\\d{1,4})-(\\d\\d?)-(\\d\\d?)"
                    + "(?:[ T]+(\\d\\d?):(\\d\\d?)(?::(\\d\\d?)(?:\\.(\\d{1,9}))?)?(?: *[+-]\\d\\d?:\\d\\d| +[A-Za-z][\\w/+-]*|Z)?)?");

    /** A short name that is glued to a word, as in AT&amp;T, is taken to be plain text. */
    private static final Pattern SUBSTITUTION = Pattern.compile("(?<![\\p{L}\\d&])&&?\\w+|&&?\\w{3,}");

    private final Excerpts excerpts;

    /** Reads the literals of one file. */
    public Literals(Excerpts excerpts) {
        this.excerpts = excerpts;
    }

    /** The name that a one-word part of a statement spells. */
    public static Name name(ParserRuleContext word) {
        return name(word.getStart());
    }

    /** The names of a path, between its dots. */
    public static List<Name> names(PathContext path) {
        List<Name> names = new ArrayList<>(path.getChildCount());
        for (int i = 0; i < path.getChildCount(); i += 2) {
            names.add(name(path.tokenAt(i)));
        }
        return names;
    }

    /** The name that a token spells. */
    public static Name name(Token token) {
        if (token.getType() != JceLexer.QUOTED) {
            return WordTokens.name(token);
        }
        String text = token.getText();
        return Name.quoted(text.substring(1, text.length() - 1));
    }

    /** What stands between the quotes of a text literal. */
    public static String text(Token token) {
        return text(token.getText());
    }

    /** The same, for a literal as it is written. */
    public static String text(String written) {
        int quote = written.indexOf('\'');
        String inside = written.substring(quote + 1, written.length() - 1);
        if (quote > 0 && Character.toLowerCase(written.charAt(quote - 1)) == 'q') {
            int delimiter = Character.charCount(inside.codePointAt(0));
            return inside.substring(delimiter, inside.length() - delimiter);
        }
        return inside.replace("''", "'");
    }

    /** The first SQL*Plus variable in a text literal, with its ampersand. */
    public static Optional<String> substitutionVariable(Token literal) {
        return literal.getText().indexOf('&') < 0
                ? Optional.empty()
                : SUBSTITUTION
                        .matcher(text(literal))
                        .results()
                        .map(MatchResult::group)
                        .findFirst();
    }

    /** The number that a text spells, or null if it is outside Oracle's range. */
    public static @Nullable BigDecimal inRange(String digits) {
        if (digits.length() > LONGEST_NUMBER) {
            return null;
        }
        try {
            BigDecimal number = new BigDecimal(digits);
            long exponent = (long) number.precision() - number.scale() - 1;
            return exponent < SMALLEST_EXPONENT || exponent > LARGEST_EXPONENT ? null : number;
        } catch (NumberFormatException e) {
            return null;
        }
    }

    /** A number, with any sign, and with any f or d after it. */
    public BigDecimal number(ParserRuleContext written) {
        String text = written.getChildCount() == 1 ? written.getStart().getText() : written.getText();
        BigDecimal number =
                inRange(written.getStop().getType() == JceLexer.FLOAT ? text.substring(0, text.length() - 1) : text);
        if (number == null) {
            throw new InputException(
                    "this number is outside Oracle's range",
                    excerpts.at(written),
                    "a number's size runs from 1e-130 to just under 1e126");
        }
        return number;
    }

    /** A number that counts something, and so is not negative. */
    public BigDecimal count(String what, AmountContext amount) {
        BigDecimal count = number(amount);
        if (count.signum() < 0) {
            throw new InputException(what + " cannot be negative", excerpts.at(amount), null);
        }
        return count;
    }

    /** A number, a text, a date or a timestamp. */
    public Value value(ValueContext value) {
        if (value.amount() != null) {
            return new Value.Numeric(number(value.amount()));
        } else if (value.escaped != null) {
            return new Value.Text(unescaped(value.escaped));
        }
        return value.moment() != null ? moment(value.moment()) : new Value.Text(text(value.getStart()));
    }

    /** The text of {@code unistr('...')}, in which a backslash and four hexadecimal digits stand for a character. */
    private String unescaped(Token token) {
        return ESCAPE.matcher(text(token)).replaceAll(escape -> {
            String code = escape.group(1);
            if (code == null) {
                throw new InputException(
                        "a backslash in unistr needs four hexadecimal digits, or another backslash",
                        excerpts.at(token),
                        null);
            }
            return Matcher.quoteReplacement(code.length() == 1 ? code : Character.toString(Integer.parseInt(code, 16)));
        });
    }

    /** A date or a timestamp. Any time zone is dropped. */
    public Value.Moment moment(MomentContext moment) {
        Matcher form = MOMENT.matcher(text(moment.getStop()).strip());
        String type = Keywords.of(moment.getStart());
        String problem = moment.getStop().getText() + " is not a " + type;
        if (!form.matches()) {
            String example = type.equals("date") ? "'2024-12-31'" : "'2024-12-31 23:59:59'";
            String cause = substitutionVariable(moment.getStop())
                    .map(variable -> ": " + variable + " is a SQL*Plus substitution variable")
                    .orElse("");
            throw new InputException(
                    problem + cause, excerpts.at(moment.getStop()), "write it like " + type + " " + example);
        }
        int[] parts = IntStream.rangeClosed(1, 6)
                .map(group -> form.group(group) == null ? 0 : Integer.parseInt(form.group(group)))
                .toArray();
        String fraction = form.group(7) == null ? "" : form.group(7);
        int nanos = Integer.parseInt(fraction + "0".repeat(NANO_DIGITS - fraction.length()));
        try {
            return new Value.Moment(
                    LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], nanos));
        } catch (DateTimeException e) {
            throw new InputException(
                    problem,
                    excerpts.at(moment.getStop()),
                    "the calendar has no such day or time; the order is year, month, day");
        }
    }

    /** A name as a script must spell it. */
    public static String spelling(Name name) {
        return name.needsQuotes() || Keywords.isReserved(name.text()) ? '"' + name.key() + '"' : name.text();
    }
}
