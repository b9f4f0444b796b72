package jce.dsl.internal.source;

/**
 * An edit that does what a diagnostic suggests.
 *
 * @param title such as "Change to orders"
 * @param position the text to replace; with a length of 0, where to insert
 */
public record Fix(String title, Position position, String replacement) {
    /** Puts other text in the place of some. */
    public static Fix replace(Position position, String replacement) {
        return new Fix("Change to " + replacement, position, replacement);
    }

    /** Inserts text at the start of a place. */
    public static Fix insert(Position before, String text) {
        return new Fix(
                "Add " + text.strip(),
                new Position(before.file(), before.line(), before.column(), 0, before.sourceLine()),
                text);
    }
}
