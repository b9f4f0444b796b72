package jce.facts;

import java.util.List;
import java.util.function.Supplier;

/**
 * A condition that no other fact describes, such as one on a function of a column.
 *
 * @param operator {@code = <> < <= > >=}, {@code like}, {@code not like}, {@code is null}, {@code is not null} or
 *     {@code other}
 * @param columns the columns that it mentions
 * @param wording builds its text
 */
public record Expression(String operator, List<Column> columns, Supplier<String> wording)
        implements Fact.Priced, Fact.OnColumns {}
