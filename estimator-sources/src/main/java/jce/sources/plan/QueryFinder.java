package jce.sources.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jce.dsl.internal.InputException;
import jce.dsl.internal.Position;
import jce.dsl.internal.SqlOutline;
import jce.sources.harvest.FoundStatement;
import jce.sources.harvest.SqlText;
import org.jspecify.annotations.Nullable;

/** Finds the query of a plan: the text printed with it, or else one given beside it. */
final class QueryFinder {
    private static final Pattern COMPARED =
            Pattern.compile("\"[^\"]+\"(?:\\(\\+\\))?\\s*(?:[<>=]+|LIKE )\\s*('[^']*'|\\d+(?![.\\dE]))");
    private static final int WRAPPED_AT = 70;
    private static final int TEXT_LIMIT = 1000;
    private static final int NEAR_LIMIT = 12;

    private final Plan plan;
    private final Scans scans;
    private final List<String> warnings;
    private @Nullable FoundStatement supplier;

    private record Candidate(FoundStatement found, Query query, int misfit) {}

    QueryFinder(Plan plan, Scans scans, List<String> warnings) {
        this.plan = plan;
        this.scans = scans;
        this.warnings = warnings;
    }

    /** The query by itself that {@link #find} chose, if it chose one. */
    @Nullable
    FoundStatement supplier() {
        return supplier;
    }

    /** The plan's query, or null if none can be trusted. */
    @Nullable
    Query find(List<FoundStatement> queries, boolean queriesFollow) {
        List<String> doubts = new ArrayList<>();
        Query own = plan.sqlLines.isEmpty() ? null : own(doubts);
        Query query = own != null && doubts.isEmpty() ? own : supplied(queries, queriesFollow);
        if (supplier == null) {
            query = own;
            warnings.addAll(doubts);
        }
        if (query != null && !absent(query.sql()).isEmpty()) {
            warnings.add("the plan's predicates have " + String.join(", ", absent(query.sql()))
                    + ", and the query's text does not; check that it is whole, and is this plan's");
        }
        return query;
    }

    private @Nullable Query own(List<String> doubts) {
        StringBuilder text = new StringBuilder();
        String previous = "";
        for (String line : plan.sqlLines) {
            // DBMS_XPLAN breaks a line at a space if it has one.
            boolean midWord = previous.length() >= WRAPPED_AT && !previous.contains(" ");
            boolean inString = Predicates.masked(text + " ").endsWith("'");
            text.append(text.isEmpty() || midWord ? "" : inString ? " " : "\n  ")
                    .append(line.strip());
            previous = line.strip();
        }
        String sql = text.toString().replaceAll("(?i)\\b(sysdate|systimestamp|user|uid)@!", "$1");
        if (Predicates.masked(sql.replaceAll("(?s)/\\*.*?\\*/", "")).contains("--")) {
            doubts.add(
                    "the SQL text over the plan is not used: it has lost its line ends, so its -- comment has no end");
            return null;
        }
        int length = String.join(" ", plan.sqlLines).length();
        if (length > TEXT_LIMIT - NEAR_LIMIT && (length + NEAR_LIMIT) % TEXT_LIMIT < 2 * NEAR_LIMIT) {
            doubts.add("the SQL text over the plan has about " + length + " characters, where Oracle cuts a text off");
        }
        try {
            SqlOutline outline = SqlOutline.of(sql);
            List<String> missing = scans.missingFrom(outline);
            if (!missing.isEmpty()) {
                doubts.add("the plan reads " + String.join(", ", missing)
                        + ", which the SQL text over it does not name: the text is cut off, or uses a view or synonym");
            }
            return missing.isEmpty() || plan.predicates.isEmpty()
                    ? new Query(sql, outline, scans.in(outline), false)
                    : null;
        } catch (InputException e) {
            doubts.add("the SQL text over the plan is not used, as it is cut off or is not a query that jce reads: "
                    + e.diagnostic().message());
            return null;
        }
    }

    private @Nullable Query supplied(List<FoundStatement> queries, boolean queriesFollow) {
        List<Candidate> candidates = new ArrayList<>();
        for (FoundStatement found : queries) {
            String sql = found.sql();
            if (sql == null || !SqlOutline.parses(sql)) {
                continue;
            }
            SqlOutline outline = SqlOutline.of(sql);
            long tables = outline.tables().stream()
                    .filter(table -> table.name() != null)
                    .count();
            boolean named =
                    scans.all().stream().anyMatch(scan -> !scans.table(scan).isEmpty());
            int unread = (int) Math.abs(tables - scans.all().size());
            int absent = absent(sql).size();
            boolean branches =
                    plan.lines.stream().anyMatch(line -> line.is("CONCATENATION|UNION-ALL|TEMP TABLE|BITMAP KEY"));
            if (scans.missingFrom(outline).isEmpty()
                    && (named || (unread == 0 && absent == 0))
                    && (tables >= scans.all().size() || branches)) {
                candidates.add(
                        new Candidate(found, new Query(sql, outline, scans.in(outline), false), unread + absent));
            }
        }
        Comparator<Candidate> order = Comparator.comparingInt(Candidate::misfit)
                .thenComparingInt(candidate -> distance(candidate.found.position(), queriesFollow));
        candidates.sort(order);
        if (candidates.isEmpty()) {
            return null;
        }
        Candidate best = candidates.get(0);
        for (Candidate other : candidates) {
            if (order.compare(best, other) == 0 && !words(best.query.sql()).equals(words(other.query.sql()))) {
                warnings.add("the queries at " + best.found.position() + " and " + other.found.position()
                        + " fit this plan equally well, so neither is used");
                return null;
            }
        }
        supplier = best.found;
        return best.query;
    }

    /** How far a query stands from the plan. Those on the side where the file puts its queries come first. */
    private int distance(Position query, boolean queriesFollow) {
        if (!query.file().equals(plan.position.file())) {
            return Integer.MAX_VALUE;
        }
        int after = query.line() - plan.position.line();
        return Math.abs(after) + ((after > 0) == queriesFollow ? 0 : Integer.MAX_VALUE / 2);
    }

    /** The columns and compared values of the plan's predicates that a query's text does not have. */
    private Set<String> absent(String sql) {
        Set<String> words = new HashSet<>(words(sql));
        Set<String> absent = new LinkedHashSet<>();
        for (String text : plan.predicates.values()) {
            Predicates.columns(text).stream()
                    .map(Predicates.Column::name)
                    .filter(name -> !name.matches("ROWID|ITEM_\\d+|SYS_.*|.*\\$.*") && !words.contains("NATURAL"))
                    .forEach(absent::add);
            for (Matcher compared = COMPARED.matcher(text); compared.find(); ) {
                if (!compared.group(1).contains("''") && !compared.group().contains("$")) {
                    absent.add(compared.group(1));
                }
            }
        }
        absent.removeIf(word -> words.contains(bare(word)));
        return absent;
    }

    private static List<String> words(String sql) {
        return SqlText.tokens(sql).stream()
                .map(token -> bare(token.getText()))
                .filter(word -> !word.equals(";") && !word.equals("/"))
                .toList();
    }

    private static String bare(String word) {
        return Scans.key(word).replaceAll("[\"']", "");
    }
}
