package jce.cli.html;

import java.util.List;

/**
 * A drawing, in the coordinates of its SVG. It has no colours: each kind is a class of the style sheet.
 *
 * @param caption what to see in it
 */
public record Chart(
        String title, String caption, int height, List<Shape> shapes, List<Label> labels, List<Key> legend) {
    /** The width of every drawing. Its text is sized to be readable when this fills a phone's screen. */
    public static final int WIDTH = 400;

    /** An SVG path. */
    public record Shape(String kind, String path) {}

    /** Text, placed by an SVG transform. */
    public record Label(String kind, String transform, String text) {}

    /** What one kind of shape means. */
    public record Key(String kind, String text) {}
}
