package jce.dsl.internal;

/** Reads a script's statements in order. */
public final class ScriptReader {
    private ScriptReader() {}

    /** Reads and checks a script. Mistakes in it come back as diagnostics, never as exceptions. */
    public static Parsed read(SourceText source, Options options) {
        throw new UnsupportedOperationException("the grammar is not connected yet");
    }
}
