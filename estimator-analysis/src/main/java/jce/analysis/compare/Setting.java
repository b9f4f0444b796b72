package jce.analysis.compare;

import java.util.List;
import java.util.Map;
import jce.core.Release;
import jce.facts.Optimizer;

/** A parameter, or a fix control named like {@code fix 6503543}, with a value. */
record Setting(String name, String value) {
    static final String FEATURES = "optimizer_features_enable";
    static final String FIX = "fix ";

    static Setting of(String name, boolean on) {
        return new Setting(name, name.startsWith(FIX) ? (on ? "on" : "off") : String.valueOf(on));
    }

    /** An optimizer's settings on another release. */
    static Optimizer carried(Optimizer from, Release release) {
        Optimizer moved = Optimizer.of(release);
        for (Map.Entry<String, String> setting : from.settings().entrySet()) {
            moved = new Setting(setting.getKey(), setting.getValue()).on(moved);
        }
        return moved;
    }

    Optimizer on(Optimizer optimizer) {
        return optimizer.with(parameter(), argument());
    }

    /** The statement that makes it in a session that has an optimizer's settings. */
    String statement(Optimizer session) {
        return name.startsWith(FIX)
                ? statement(fixControls(session))
                : "alter session set " + (name.startsWith("_") ? '"' + name + '"' : name) + " = "
                        + (value.matches("true|false|\\d+") ? value : "'" + value + "'") + ";";
    }

    /** If it is a fix control, all that the session would then have, each like {@code 6503543:off}; else none. */
    List<String> fixControls(Optimizer session) {
        return on(session).settings().entrySet().stream()
                .filter(setting -> name.startsWith(FIX) && setting.getKey().startsWith(FIX))
                .map(setting -> new Setting(setting.getKey(), setting.getValue()).argument())
                .toList();
    }

    /** A second {@code alter session} on {@code _fix_control} seems to replace the first, so one must set them all. */
    static String statement(List<String> fixControls) {
        return "alter session set \"_fix_control\" = '" + String.join("', '", fixControls) + "';";
    }

    private String parameter() {
        return name.startsWith(FIX) ? "_fix_control" : name;
    }

    private String argument() {
        return name.startsWith(FIX) ? name.substring(FIX.length()) + ":" + value : value;
    }
}
