package jce.dsl.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jce.core.Evidence;
import jce.core.Rule;
import jce.dsl.internal.source.IncludeResolver;
import jce.dsl.internal.source.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each script is the second line of a file that includes {@link #STATISTICS}, and has a ^ for the cursor. */
class NamesAndCompletionsTest {
    private static final String STATISTICS = """
            table loans rows 800 (member ndv 40, due date, "Order" ndv 2);
            table lib.members rows 40 (id ndv 40, branch ndv 8);
            view late as select member, due + 1 as next_day from loans;
            bind b1 = 7; bind 2 = 8;
            index by_due on loans (due) distinct_keys 9;
            include 'stats.jce';
            """;
    private static final IncludeResolver INCLUDES = path -> file(path.toString(), STATISTICS);
    private static final List<Rule> RULES = List.of(
            new Rule("mine", Evidence.ASSUMED, "", "", "", Map.of("needs", "_mine, fix 42", "since", "11.2.0.2")));

    private static SourceText file(String name, String text) {
        return new SourceText(name, Path.of(name), text, List.of());
    }

    private static SourceText script(String marked) {
        return file("a.jce", "include 'stats.jce';\n" + marked.replace("^", ""));
    }

    private static int column(String marked) {
        return marked.codePointCount(0, marked.indexOf('^')) + 1;
    }

    private static Optional<Symbol> symbol(String marked) {
        return NameAt.of(null, script(marked), INCLUDES, 2, column(marked)).flatMap(NameAt::symbol);
    }

    private static Completions complete(String marked) {
        return Completions.at(null, script(marked), INCLUDES, RULES, 2, column(marked));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            estimate select * from lo^ans;                                        | stats.jce:1:7 table loans rows 800
            estimate select * from members^ m;                                    | stats.jce:2:11 table lib.members rows 40
            estimate select * from other.^members;                                |
            estimate select ^l.due from loans l;                                  | a.jce:2:34 loans l
            estimate select * from loans where '😀' = ^member;                    | stats.jce:1:23 member ndv 40
            estimate select * from loans l where l.^"Order" =                     | stats.jce:1:48 "Order" ndv 2
            estimate select * from late where ^member = 1;                        | stats.jce:1:23 member ndv 40
            estimate select * from (select due from loans) where ^due = 1;        | stats.jce:1:38 due date
            estimate select * from late where ^next_day = 1;                      | stats.jce:3:40 due + 1 as next_day
            estimate select * from loans where due = :^b1;                        | stats.jce:4:6 bind b1 = 7
            estimate select * from loans where due = :^2;                         | stats.jce:4:19 bind 2 = 8
            estimate select * from loans where due = ^b1;                         | stats.jce:4:6 bind b1 = 7
            estimate with loans as (select 1 x from dual) select * from ^loans;   | a.jce:2:15 loans as (select 1 x from dual)
            estimate with loans as (select * from ^loans) select * from loans;    | stats.jce:1:7 table loans rows 800
            table loans rows 5; estimate select * from ^loans; table loans rows 6 | a.jce:2:7 table loans rows 5
            table t rows 5 (^a ndv 2, b nvd); estimate select a from t            | a.jce:2:17 a ndv 2
            estimate select * from ^t; table t rows 6;                            |
            estimate select * from loans l; expect ^l 5;                          | a.jce:2:30 loans l
            expect index ^by_due 5;                                               | stats.jce:5:7 index by_due on loans (due) distinct_keys 9
            foreign key on loans (member) references members (^id);               | stats.jce:2:28 id ndv 40
            primary key on ^loans (member);                                       | stats.jce:1:7 table loans rows 800
            include 'st^ats.jce';                                                 | stats.jce:1:1 include 'stats.jce'
            estimate select ^due(1) from loans;                                   |
            estimate select * from loans -- ^due                                  |
            """)
    void aNameLeadsToTheDeclarationInForce(String marked, String expected) {
        assertThat(symbol(marked).map(symbol -> symbol.position() + " " + symbol.declaration()))
                .isEqualTo(Optional.ofNullable(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            estimate select m.^ from loans l, members m                                  | id branch
            estimate select * from loans l join members m on l.d^                        | member due "ORDER"
            estimate select * from (loans l join members sample (5) m on m.^             | id branch
            estimate select * from loans l where exists (select 1 from members where l.^ | member due "ORDER"
            estimate select * from loans x where due in (select x.^ from members x)      | id branch
            estimate select * from loans l, (select l.^ from members)                    |
            estimate select v.^ from (select m.*, 1 one from members m) v                | id branch one
            estimate with w (a, b) as (select * from members) select w.^ from w          | a b
            estimate select 1 from loans x union select x.^ from members x               | id branch
            estimate select extract(year from m.^) from members m                        | id branch
            estimate select * from (select * from loans), members m; expect ^            | m loans index
            estimate update members m set m.^                                            | id branch
            estimate merge into loans l using members m on (m.^                          | id branch
            estimate select * from lib.^                                                 | loans members late
            estimate select * from loans, ^                                              | loans members late table
            estimate select * from loans where due = :^                                  | b1 2
            estimate select * from loans group ^                                         | by
            estimate select * from loans l left ^                                        | join outer
            estimate select * from loans where due = 'a^'                                |
            estimate select * from loans -- ^                                            |
            estimate select * from loans l, members; expect ^                            | l members index
            column group on ^                                                            | loans members late
            column group on members (id, ^                                               | id branch
            table t rows 5 (a histogram ^                                                | frequency height hybrid top
            use ^                                                                        | oracle
            set ^                                                                        | "_mine" optimizer_features_enable "_fix_control" sysdate
            set "_fix_control" = ^                                                       | '42:off' '42:on'
            """)
    void offersJustWhatFits(String marked, String expected) {
        assertThat(String.join(
                        " ",
                        complete(marked).choices().stream()
                                .map(Completions.Choice::text)
                                .toList()))
                .isEqualToIgnoringCase(expected == null ? "" : expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            est^                                       | estimate       | estimate
            estimate select * from loans wh^           | where          | estimate select * from loans where
            estimate select * from (^                  | select         | estimate select * from (select
            estimate select du^ from loans             | due            | estimate select due from loans
            use oracle 11.2.^;                         | 11.2.0.2       | use oracle 11.2.0.2;
            set "_m^                                   | "_mine"        | set "_mine"
            set _m^                                    | _mine          | set _mine
            set "_m^" = true;                          | "_mine"        | set "_mine" = true;
            set optimizer_features_enable = '10^';     | '10.2.0.5'     | set optimizer_features_enable = '10.2.0.5';
            set optimizer_features_enable='10^         | '10.2.0.5'     | set optimizer_features_enable='10.2.0.5'
            """)
    void aChoiceReplacesWhatWasTypedOfIt(String marked, String choice, String expected) {
        Completions completions = complete(marked);
        assertThat(completions.choices()).extracting(Completions.Choice::text).contains(choice);
        assertThat(new StringBuilder(marked.replace("^", ""))
                        .replace(completions.from() - 1, completions.to() - 1, choice))
                .hasToString(expected);
    }

    @Test
    void everyStartOfAScriptCanBeAskedAbout() {
        String whole = "table s.t rows 1 (a low 'x') partition by hash (a); create view v (b) as (select t.* from t);"
                + " bind :1 = 2; estimate e as with w as (select :1, \"A\" from s.t@l partition (p) x) select * from"
                + " (w join (select a from v) y (c) using (a)), table(f(1)) z; expect w, y 1; set \"_a\" = q'[x]';";
        int found = 0;
        for (int end = 0; end <= whole.length(); end++) {
            for (String rest : List.of("", whole.substring(end))) {
                String marked = whole.substring(0, end) + "^" + rest;
                Completions completions = complete(marked);
                assertThat(end + 1).as(marked).isBetween(completions.from(), completions.to());
                assertThat(OutlineEntry.of(script(marked))).isNotEmpty();
                found += symbol(marked).isPresent() ? 1 : 0;
            }
        }
        assertThat(found).isPositive();
    }

    @Test
    void deepBracketsDoNotOverflowTheStack() {
        String marked = "estimate select v.^ from " + "(select * from ".repeat(5_000) + "loans" + ") v".repeat(5_000);
        assertThat(complete(marked).choices()).isEmpty();
    }

    @Test
    void theOutlineHasColumnsUnderTablesAndChecksUnderEstimates() {
        List<OutlineEntry> outline = OutlineEntry.of(script(
                "table s.t rows 5 (a, b ndv 2); estimate half as select * from; estimate select 1 from t; expect 5;"));
        assertThat(outline)
                .extracting(entry -> entry.label()
                        + entry.children().stream().map(OutlineEntry::label).toList())
                .containsExactly("include 'stats.jce'[]", "s.t[a, b]", "half[]", "estimate select 1 from t[expect 5]");
    }
}
