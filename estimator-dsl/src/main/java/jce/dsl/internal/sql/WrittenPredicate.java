package jce.dsl.internal.sql;

import jce.core.internal.query.Condition;
import jce.dsl.internal.source.Position;

/** A predicate as it was read, and where it stands. */
public record WrittenPredicate(Position position, Condition condition) {}
