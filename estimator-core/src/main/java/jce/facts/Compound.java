package jce.facts;

import java.util.List;
import java.util.function.Supplier;

/**
 * An AND or an OR of several conditions.
 *
 * @param operator {@code and} or {@code or}
 * @param columns the columns that it mentions
 * @param wording builds its text
 */
public record Compound(String operator, List<Column> columns, Supplier<String> wording)
        implements Fact.Priced, Fact.OnColumns {}
