package jce.dsl.internal;

import java.util.List;
import jce.core.internal.stats.Name;

/** An {@code actual} statement: the rows that the step named by these aliases really returned. */
public record Actual(Position position, List<Name> aliases, double rows) {}
