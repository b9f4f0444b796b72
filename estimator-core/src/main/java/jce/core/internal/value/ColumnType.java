package jce.core.internal.value;

import java.util.Locale;

/** The data types that the arithmetic tells apart. */
public enum ColumnType {
    NUMBER,
    DATE,
    TIMESTAMP,
    VARCHAR2,
    /** Text that is padded with spaces. */
    CHAR,
    /** Neither declared nor shown by a value. */
    UNKNOWN;

    private final String label = name().toLowerCase(Locale.ROOT);

    /** The type as scripts and rules spell it. */
    public String label() {
        return label;
    }

    /** Whether values are character strings. */
    public boolean isText() {
        return this == VARCHAR2 || this == CHAR;
    }

    /** Whether values are points in time. */
    public boolean isTime() {
        return this == DATE || this == TIMESTAMP;
    }

    /** A value as a column of this type compares it: CHAR ignores trailing spaces. */
    public Value stored(Value value) {
        return this == CHAR && value instanceof Value.Text text
                ? new Value.Text(text.text().stripTrailing())
                : value;
    }

    /** Whether a value can be stored in a column of this type without conversion. */
    public boolean holds(Value value) {
        ColumnType other = value.type();
        return this == UNKNOWN || this == other || (isText() && other.isText()) || (isTime() && other.isTime());
    }
}
