package jce.analysis.data.text;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The months by their names and abbreviations, in English and in other languages that NLS_DATE_LANGUAGE may name. */
final class MonthNames {
    private static final int SHORT = 3;
    private static final Map<String, Integer> ENGLISH = english();

    private MonthNames() {}

    /** Loading these takes a moment, so it waits for a name that is not English. */
    private static final class Foreign {
        static final Map<String, Integer> NAMES = load();

        private Foreign() {}

        private static Map<String, Integer> load() {
            Map<String, Integer> names = new HashMap<>(Map.of("MRZ", 3, "MRT", 3));
            for (String language : List.of("de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "pl", "tr", "ru")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                        String name = key(month.getDisplayName(style, Locale.forLanguageTag(language)));
                        for (String form : List.of(name, name.substring(0, Math.min(SHORT, name.length())))) {
                            // An abbreviation of two months, such as JUI, names neither.
                            names.merge(form, month.getValue(), (one, other) -> one.equals(other) ? one : 0);
                        }
                    }
                }
            }
            return Map.copyOf(names);
        }
    }

    private static Map<String, Integer> english() {
        Map<String, Integer> names = new HashMap<>();
        for (Month month : Month.values()) {
            names.put(month.name(), month.getValue());
            names.put(month.name().substring(0, SHORT), month.getValue());
        }
        return Map.copyOf(names);
    }

    private static String key(String name) {
        return name.replace(".", "").toUpperCase(Locale.ROOT);
    }

    /** From 1 to 12, or 0 if it is no month. */
    static int number(String name) {
        Integer english = ENGLISH.get(key(name));
        return english != null ? english : Foreign.NAMES.getOrDefault(key(name), 0);
    }
}
