package jce.core.internal.value;

import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An identifier. Two names are equal when Oracle would take them to be.
 *
 * @param key the name as the dictionary stores it: upper case unless it was quoted
 * @param text the name as it was written, without quotes
 */
public record Name(String key, String text) {

    /** An accent is the same whether an editor saved it as one character or as two. */
    public Name {
        key = isAscii(key) ? key : Normalizer.normalize(key, Normalizer.Form.NFC);
        text = isAscii(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    private static boolean isAscii(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (word.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    /** An unquoted name, whose case does not matter. */
    public static Name of(String text) {
        return new Name(text.toUpperCase(Locale.ROOT), text);
    }

    /** A quoted name, which keeps its case. */
    public static Name quoted(String text) {
        return new Name(text, text);
    }

    /** Whether only quotes preserve this name's characters. A reserved word needs them too. */
    public boolean needsQuotes() {
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int character = text.codePointAt(i);
            if (!Character.isLetter(character) && (i == 0 || !mayFollow(character))) {
                return true;
            }
        }
        return text.isEmpty() || !key.equals(text.toUpperCase(Locale.ROOT));
    }

    private static boolean mayFollow(int character) {
        return switch (Character.getType(character)) {
            case Character.DECIMAL_DIGIT_NUMBER, Character.LETTER_NUMBER, Character.OTHER_NUMBER -> true;
            default -> character == '_' || character == '$' || character == '#';
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Name name && key.hashCode() == name.key.hashCode() && key.equals(name.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }

    @Override
    public String toString() {
        return needsQuotes() ? '"' + text + '"' : text;
    }
}
