package jce.sources.harvest;

import java.util.List;
import jce.dsl.internal.Position;
import org.jspecify.annotations.Nullable;

/**
 * One result set from a dictionary view or a report, whatever it was saved as.
 *
 * @param position its heading line
 * @param headings as they were printed, perhaps cut short or renamed
 * @param table the table that a report's title says it is about, as {@code NAME} or {@code OWNER.NAME}
 * @param decoded whether its low and high values are readable already, and not RAW in hexadecimal
 */
public record Grid(
        Position position,
        List<String> headings,
        List<Row> rows,
        @Nullable String table,
        boolean decoded) {
    /**
     * One record.
     *
     * @param cells one for each heading; empty for NULL
     */
    public record Row(Position position, List<String> cells) {}
}
