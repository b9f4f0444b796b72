package jce.cli.view;

import java.util.Map;
import java.util.stream.Collectors;
import jce.dsl.internal.script.EstimateStatement;
import jce.dsl.internal.script.Task;
import jce.dsl.internal.source.Position;
import org.jspecify.annotations.Nullable;

/** Which {@code estimate} statement a report is about. */
public record Heading(Task task) {
    /** Such as {@code shop.jce:12}, where an editor can go. */
    public static String place(Position position) {
        return position.file() + ":" + position.line();
    }

    /** Such as {@code late (shop.jce:12)} or {@code the estimate at shop.jce:12}, for use in a sentence. */
    static String identify(EstimateStatement statement) {
        String place = place(statement.position());
        return statement.name() == null ? "the estimate at " + place : statement.name() + " (" + place + ")";
    }

    /** The statement's name, or else its place. */
    public static String label(EstimateStatement statement) {
        String name = statement.name();
        return name == null ? place(statement.position()) : name;
    }

    public @Nullable String name() {
        return task.name();
    }

    public Position position() {
        return task.position();
    }

    public String place() {
        return place(task.position());
    }

    /** The release with its changed parameters. */
    public String optimizer() {
        return task.environment().optimizer().toString();
    }

    /** Such as {@code with optimizer_features_enable=11.2.0.4}; empty if no parameter is set. */
    public String settings() {
        Map<String, String> settings = task.environment().optimizer().settings();
        return settings.isEmpty()
                ? ""
                : settings.entrySet().stream()
                        .map(setting -> setting.getKey() + "=" + setting.getValue())
                        .collect(Collectors.joining(", ", "with ", ""));
    }

    /** The query. Its first line has lost its indent already, so the others lose the indent that they share. */
    public String sql() {
        String text = task.sql().strip().replace("\t", "    ");
        int rest = text.indexOf('\n') + 1;
        return rest == 0 ? text : text.substring(0, rest) + text.substring(rest).stripIndent();
    }
}
