package jce.rules.internal.compile;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The package and the import of the facts, which a user's file may leave out. */
final class Header {
    static final Pattern COMMENTS = Pattern.compile("(?:\\s++|//[^\\n]*+|/\\*(?s:.*?)\\*/)*+");

    private static final Pattern PACKAGE = Pattern.compile("package\\s+([\\w.$]+)(?:\\s*;)?");
    private static final String DEFAULT_PACKAGE = "jce.rules";
    private static final String FACTS = "import jce.facts.*;";

    private final String before;
    private final String packageName;
    private final String lineEnds;
    private final String after;

    Header(String text) {
        Matcher comments = COMMENTS.matcher(text);
        int start = comments.lookingAt() ? comments.end() : 0;
        Matcher statement = PACKAGE.matcher(text).region(start, text.length());
        boolean stated = statement.lookingAt();
        before = text.substring(0, start);
        packageName = stated ? statement.group(1) : DEFAULT_PACKAGE;
        lineEnds = stated ? statement.group().replaceAll("[^\\n]", "") : "";
        after = text.substring(stated ? statement.end() : start);
    }

    String packageName() {
        return packageName;
    }

    /** The whole text for the compiler, in the given package, with every line where it was. */
    String compilable(String inPackage) {
        return before + "package " + inPackage + "; " + FACTS + " " + lineEnds + after + "\n";
    }

    /** The text for a reader, from its package statement on. */
    String readable() {
        String rest = after.strip();
        String facts = rest.contains(FACTS) ? "" : FACTS + (rest.startsWith("import") ? "\n" : "\n\n");
        return ("package " + packageName + ";\n\n" + facts + rest).strip();
    }
}
