package jce.importer.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jce.dsl.internal.source.Diagnostic;
import jce.dsl.internal.source.InputException;
import jce.dsl.internal.source.Position;
import jce.dsl.internal.source.SourceText;

/** Finds a code page by its Java name or its Oracle name. */
public final class Encodings {
    /** Oracle's names are a language, a number of bits, and the code page. */
    private static final Pattern ORACLE = Pattern.compile("(?:.*\\.)?[A-Z]{1,4}(?:7|8|16|32)(\\w+)");

    private static final Map<String, String> CODE_PAGES = Map.ofEntries(
            Map.entry("ASCII", "US-ASCII"),
            Map.entry("UTF8", "UTF-8"),
            Map.entry("UTF16", "UTF-16"),
            Map.entry("UTF16LE", "UTF-16LE"),
            Map.entry("CGB231280", "GB2312"),
            Map.entry("MSWIN950", "x-windows-950"),
            Map.entry("MSWIN949", "x-windows-949"),
            Map.entry("HKSCS", "x-MS950-HKSCS"),
            Map.entry("HKSCS31", "Big5-HKSCS"),
            Map.entry("KSC5601", "EUC-KR"),
            Map.entry("SJIS", "windows-31j"),
            Map.entry("SJISTILDE", "windows-31j"),
            Map.entry("EUCTILDE", "EUC-JP"),
            Map.entry("TISASCII", "x-windows-874"),
            Map.entry("KOI8R", "KOI8-R"),
            Map.entry("KOI8U", "KOI8-U"));

    private Encodings() {}

    /**
     * The code page of a name such as {@code GBK}, {@code ZHS16GBK} or {@code AMERICAN_AMERICA.CL8MSWIN1251}.
     *
     * @throws IllegalArgumentException if it is none that this Java has
     */
    public static Charset named(String name) {
        String upper = name.strip().toUpperCase(Locale.ROOT);
        return Stream.of(upper, javaName(upper.substring(upper.lastIndexOf('.') + 1)))
                .filter(java -> java.matches("\\p{Alnum}[\\w+:.-]*+") && Charset.isSupported(java))
                .findFirst()
                .map(Charset::forName)
                .orElseThrow(() -> new IllegalArgumentException("'" + name + "' is no code page that jce knows;"
                        + " give a Java name such as GBK or windows-1251, or an Oracle name such as ZHS16GBK"));
    }

    private static String javaName(String oracle) {
        Matcher parts = ORACLE.matcher(oracle);
        if (!parts.matches()) {
            return oracle;
        } else if (parts.group(1).equals("EUC")) {
            return oracle.startsWith("JA") ? "EUC-JP" : "x-EUC-TW";
        }
        return CODE_PAGES.getOrDefault(
                parts.group(1),
                parts.group(1)
                        .replaceFirst("^MSWIN", "windows-")
                        .replaceFirst("^ISO8859P", "ISO-8859-")
                        .replaceFirst("^PC", "IBM"));
    }

    /**
     * Decodes a file in a code page that the user named.
     *
     * @param linesBefore how many lines of the file come before these bytes
     * @throws InputException if the file is not in that code page
     */
    static SourceText decode(String file, byte[] bytes, Charset charset, int linesBefore) {
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer text = CharBuffer.allocate((int) (bytes.length * (double) decoder.maxCharsPerByte()) + 1);
        boolean failed = decoder.decode(ByteBuffer.wrap(bytes), text, true).isError()
                || decoder.flush(text).isError();
        String read = text.flip().toString();
        String plain = new String(bytes, StandardCharsets.UTF_8);
        boolean unicode = plain.indexOf('\uFFFD') < 0 && !plain.equals(read) && plain.indexOf('\0') < 0;
        if (failed && !unicode) {
            throw new InputException(
                    "this line is not in the code page " + charset.name(),
                    Position.of(file, (int) read.chars().filter(c -> c == '\n').count() + linesBefore + 1),
                    "name another with --encoding");
        }
        SourceText source = SourceText.decode(file, failed ? bytes : read.getBytes(StandardCharsets.UTF_8));
        return !unicode
                ? source
                : new SourceText(
                        file,
                        null,
                        source.text(),
                        List.of(Diagnostic.warning(
                                failed
                                        ? file + " is not " + charset.name() + ", so it was read as UTF-8"
                                        : file + " was read as " + charset.name() + ", though it could be UTF-8",
                                Position.of(file),
                                "--encoding holds for every file; convert one if they differ")));
    }
}
