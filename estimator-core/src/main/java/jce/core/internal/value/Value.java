package jce.core.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A number, a text or a point in time. {@code toString} gives its SQL literal. Only like values are compared.
 * Numbers and texts spell out {@code equals} and {@code hashCode}, which is quicker to start than generating them. */
public sealed interface Value extends Comparable<Value> {
    /** Seconds in a day: the unit of {@link #position} for points in time. */
    BigDecimal DAY = BigDecimal.valueOf(86_400);

    /** Where the value lies on a number line, for distances. Times are in seconds. */
    BigDecimal position();

    /** The type that a column of such values has. */
    ColumnType type();

    /** The value without quotes, and a point in time in ISO form. */
    default String plain() {
        return this instanceof Text text
                ? text.text()
                : this instanceof Moment moment ? moment.time().toString() : toString();
    }

    @Override
    default int compareTo(Value other) {
        if (this instanceof Text a && other instanceof Text b) {
            return a.compareBytes(b);
        }
        if (this instanceof Tuple a && other instanceof Tuple b) {
            return Arrays.compare(a.parts().toArray(Value[]::new), b.parts().toArray(Value[]::new));
        }
        if (this instanceof Moment a && other instanceof Moment b) {
            return a.time().compareTo(b.time());
        }
        return position().compareTo(other.position());
    }

    /** NULL, as a literal, a peeked bind or a value of a list partition. It is never compared. */
    record Null() implements Value {

        @Override
        public BigDecimal position() {
            return BigDecimal.ZERO;
        }

        @Override
        public ColumnType type() {
            return ColumnType.UNKNOWN;
        }

        @Override
        public String toString() {
            return "null";
        }
    }

    /** The values of a column group's columns, as in its histogram. Tuples are ordered, but have no distances. */
    record Tuple(List<Value> parts) implements Value {
        @Override
        public BigDecimal position() {
            return BigDecimal.ZERO;
        }

        @Override
        public ColumnType type() {
            return ColumnType.UNKNOWN;
        }

        @Override
        public String toString() {
            return parts.stream().map(Value::toString).collect(Collectors.joining(", ", "(", ")"));
        }
    }

    /** A number. 1.0 equals 1. */
    record Numeric(BigDecimal number) implements Value {
        public Numeric {
            number = number.stripTrailingZeros();
        }

        @Override
        public BigDecimal position() {
            return number;
        }

        @Override
        public ColumnType type() {
            return ColumnType.NUMBER;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Numeric that && number.compareTo(that.number) == 0;
        }

        @Override
        public int hashCode() {
            return number.hashCode();
        }

        @Override
        public String toString() {
            return number.toPlainString();
        }
    }

    /** A character string, ordered by its UTF-8 bytes. */
    record Text(String text) implements Value {
        /** How many leading bytes of a string count towards a distance. */
        public static final int SIGNIFICANT_BYTES = 15;

        /** But for surrogates, characters are in the order of their bytes, so they seldom need encoding. */
        private int compareBytes(Text other) {
            for (int i = 0; i < Math.min(text.length(), other.text.length()); i++) {
                char own = text.charAt(i);
                char others = other.text.charAt(i);
                if (own != others) {
                    return Character.isSurrogate(own) || Character.isSurrogate(others)
                            ? Arrays.compareUnsigned(bytes(), other.bytes())
                            : own - others;
                }
            }
            return text.length() - other.text.length();
        }

        private byte[] bytes() {
            return text.getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public BigDecimal position() {
            return new BigDecimal(new BigInteger(1, Arrays.copyOf(bytes(), SIGNIFICANT_BYTES)));
        }

        @Override
        public ColumnType type() {
            return ColumnType.VARCHAR2;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Text that && text.equals(that.text);
        }

        @Override
        public int hashCode() {
            return text.hashCode();
        }

        @Override
        public String toString() {
            return "'" + text.replace("'", "''") + "'";
        }
    }

    /** A date or timestamp, without a time zone. */
    record Moment(LocalDateTime time) implements Value {
        private long nanos() {
            return time.getLong(ChronoField.NANO_OF_SECOND);
        }

        @Override
        public BigDecimal position() {
            BigDecimal seconds = BigDecimal.valueOf(time.toEpochSecond(ZoneOffset.UTC));
            return nanos() == 0 ? seconds : seconds.add(BigDecimal.valueOf(nanos(), 9));
        }

        @Override
        public ColumnType type() {
            return nanos() == 0 ? ColumnType.DATE : ColumnType.TIMESTAMP;
        }

        @Override
        public String toString() {
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? "date '" + time.toLocalDate() + "'"
                    : "timestamp '" + time.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time) + "'";
        }
    }
}
