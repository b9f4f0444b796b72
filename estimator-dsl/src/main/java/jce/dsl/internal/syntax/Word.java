package jce.dsl.internal.syntax;

import java.util.Locale;
import jce.core.internal.value.Name;
import org.jspecify.annotations.Nullable;

/** A keyword, name or symbol of one file, with what its many tokens share. */
final class Word {
    private final String text;
    private final boolean namesType;
    private @Nullable Name name;
    private int type;

    // A bit for each ASCII character before which it is known to be a whole token of that type.
    private long endsBelow64;
    private long endsFrom64;

    Word(String text) {
        this.text = text;
        this.namesType = Keywords.TYPE_WORDS.contains(text.toLowerCase(Locale.ROOT));
    }

    String text() {
        return text;
    }

    /** Whether it is a word of a data type's name. */
    boolean namesType() {
        return namesType;
    }

    /** The name that it spells without quotes. */
    Name name() {
        if (name == null) {
            name = Name.of(text);
        }
        return name;
    }

    int type() {
        return type;
    }

    boolean endsBefore(char next) {
        return next < 2 * Long.SIZE && ((next < Long.SIZE ? endsBelow64 : endsFrom64) & (1L << next)) != 0;
    }

    void noteEnd(int tokenType, char next) {
        type = tokenType;
        if (next < Long.SIZE) {
            endsBelow64 |= 1L << next;
        } else {
            endsFrom64 |= 1L << next;
        }
    }
}
