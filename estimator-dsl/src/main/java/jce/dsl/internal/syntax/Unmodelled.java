package jce.dsl.internal.syntax;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import jce.dsl.internal.source.Diagnostic;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Names the SQL that Oracle accepts and the grammar leaves out, because no estimate of it would be right. */
final class Unmodelled {
    private static final String AS_A_TABLE = "estimate the query without it, or declare its result as a table";
    private static final String WITHOUT_IT = "estimate the query without it";

    /** Clauses that make rows. They are named wherever they stand, as the parser can fail well before them. */
    private static final List<Feature> CLAUSES = List.of(
            Feature.of("CONNECT BY", "connect by"),
            Feature.of("CROSS APPLY", "cross apply"),
            Feature.of("OUTER APPLY", "outer apply"),
            Feature.of("VERSIONS BETWEEN", "versions between"),
            Feature.of("MODEL", "model dimension|partition|return|ignore|keep|unique|reference|main"),
            Feature.of("PIVOT", "pivot (|xml"),
            Feature.of("UNPIVOT", "unpivot (|include|exclude"),
            Feature.of("MATCH_RECOGNIZE", "match_recognize ("),
            Feature.of("LATERAL", "lateral ("),
            Feature.of("XMLTABLE()", "xmltable ("),
            Feature.of("JSON_TABLE()", "json_table ("),
            Feature.of("GRAPH_TABLE()", "graph_table ("),
            Feature.of("recursive WITH", "search depth|breadth"));

    /** Smaller things, which are named only where the parser failed. */
    private static final List<Feature> PHRASES = List.of(
            Feature.of("a partitioned outer join", "partition by ("),
            Feature.of("recursive WITH", ") cycle *"),
            Feature.of("START WITH", "start with"),
            Feature.of("ORDER SIBLINGS BY", "order siblings"),
            Feature.of("a MULTISET operator", "multiset union|intersect|except"),
            Feature.of("IS OF", "is|not of"),
            Feature.of("IS A SET", "a set"),
            Feature.of("MEMBER OF", "member of"),
            Feature.of("SUBMULTISET", "submultiset *"),
            Feature.of("OVERLAPS", ") overlaps ( *"),
            Feature.of("a data mining function's COST clause", "cost model"),
            Feature.of("PL/SQL in a WITH clause", "with function|procedure *"),
            Feature.of("the WINDOW clause", "window * as ("),
            Feature.of("QUALIFY", "qualify *"),
            Feature.of("AS OF PERIOD", "of period for"),
            Feature.of("VALUES as a table", "( values ("),
            Feature.of("CONTAINERS()", "containers ("),
            Feature.of("SHARDS()", "shards ("),
            Feature.of("ONLY()", "only ("),
            Feature.of("THE()", "the ( select"),
            Feature.of("GROUP BY after a query in brackets", ") group by"));

    private static final int LONGEST_PHRASE = 4;
    private static final Set<String> PLSQL = Set.of("begin", "declare", "call", "exec", "execute", "forall");

    /** @param words for each token in turn, the words that it may be; a star stands for any */
    private record Feature(String name, List<Set<String>> words) {
        static Feature of(String name, String pattern) {
            return new Feature(
                    name,
                    Keywords.split(pattern).stream()
                            .map(choices -> Set.of(choices.split("\\|", -1)))
                            .toList());
        }

        boolean isAt(List<Token> tokens, int at) {
            return at + words.size() <= tokens.size()
                    && !Keywords.at(tokens, at - 1).equals(".")
                    && IntStream.range(0, words.size())
                            .allMatch(i ->
                                    words.get(i).contains("*") || words.get(i).contains(Keywords.at(tokens, at + i)));
        }

        /** The carets leave out the brackets and stars, and a second word that is no part of the name. */
        Diagnostic error(List<Token> tokens, int at, Excerpts excerpts, String help) {
            int[] named = IntStream.range(0, words.size())
                    .filter(i -> Collections.disjoint(words.get(i), Set.of("(", ")", "*")))
                    .toArray();
            int last = name.contains(" ") ? named[named.length - 1] : named[0];
            return Diagnostic.error(
                    name + " is not modelled", excerpts.at(tokens.get(at + named[0]), tokens.get(at + last)), help);
        }
    }

    private Unmodelled() {}

    /** The feature that kept a query from parsing, or null if it has none. */
    static @Nullable Diagnostic find(List<Token> tokens, int fault, Excerpts excerpts) {
        for (int at = 1; at < tokens.size(); at++) {
            for (Feature clause : CLAUSES) {
                if (clause.isAt(tokens, at)) {
                    return clause.error(tokens, at, excerpts, AS_A_TABLE);
                }
            }
        }
        // A feature's first words can pass for an alias or a table, so it may start before the fault.
        for (int at = Math.max(1, fault - LONGEST_PHRASE); at <= fault; at++) {
            for (Feature phrase : PHRASES) {
                if (phrase.isAt(tokens, at) && at + phrase.words().size() > fault) {
                    return phrase.error(tokens, at, excerpts, WITHOUT_IT);
                }
            }
        }
        return otherLanguage(tokens, fault, excerpts);
    }

    private static @Nullable Diagnostic otherLanguage(List<Token> tokens, int fault, Excerpts excerpts) {
        int first = Keywords.at(tokens, 2).equals("as") ? 3 : 1;
        if (PLSQL.contains(Keywords.at(tokens, first))
                || Keywords.at(tokens, first).equals("<")) {
            return Diagnostic.error(
                    "PL/SQL is not modelled",
                    excerpts.at(tokens.get(first)),
                    "estimate each of its SQL statements by itself");
        }
        for (int at = fault - 1; at <= fault; at++) {
            if (Keywords.at(tokens, at).equals("limit")
                    && Keywords.at(tokens, at + 1).matches("\\d+|:")) {
                return Diagnostic.error(
                        "LIMIT is not Oracle SQL",
                        excerpts.at(tokens.get(at)),
                        "write it like: fetch first 10 rows only");
            }
        }
        return null;
    }
}
