package jce.cli.terminal;

/** What a piece of text is for, which decides its colour. */
public enum Style {
    PLAIN(""),
    STRONG("1"),
    FAINT("2"),
    RULE("36"),
    GOOD("32"),
    CAUTION("33"),
    BAD("1;31");

    private final String code;

    Style(String code) {
        this.code = code;
    }

    String paint(String text) {
        return code.isEmpty() || text.isEmpty() ? text : "\u001b[" + code + "m" + text + "\u001b[0m";
    }
}
