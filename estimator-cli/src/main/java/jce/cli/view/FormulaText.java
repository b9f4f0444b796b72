package jce.cli.view;

/** Turns the plain ASCII of formulas into the signs that are displayed. */
public final class FormulaText {
    private FormulaText() {}

    /** A formula with each multiplication outside quotes shown by this sign. */
    public static String withTimes(String formula, char times) {
        char[] text = formula.toCharArray();
        char quote = 0;
        for (int at = 0; at < text.length; at++) {
            if (quote != 0) {
                quote = text[at] == quote ? 0 : quote;
            } else if (text[at] == '\'' || text[at] == '"') {
                // An apostrophe inside a word, as in "t1's", opens nothing.
                quote = at > 0 && Character.isLetterOrDigit(text[at - 1]) ? 0 : text[at];
            } else if (formula.startsWith(" * ", at - 1)) {
                text[at] = times;
            }
        }
        return new String(text);
    }
}
