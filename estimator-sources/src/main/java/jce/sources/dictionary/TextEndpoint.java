package jce.sources.dictionary;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import jce.core.internal.stats.Value;
import org.jspecify.annotations.Nullable;

/** The ENDPOINT_VALUE of a text: its first 15 bytes as a number, rounded so that about six of them survive. */
final class TextEndpoint {
    private static final int BYTES = Value.Text.SIGNIFICANT_BYTES;
    private static final int DIGITS = 15;
    private static final int FULL_BYTES = 6;
    private static final int ROUNDED_DIGITS = 21;

    private final BigInteger number;
    private final BigInteger slack;
    private final Charset charset;

    /** An endpoint as it was printed; in E notation it may have lost more digits. */
    TextEndpoint(BigDecimal printed, boolean national) {
        this.number = printed.toBigInteger();
        int lost = Math.max(Math.max(ROUNDED_DIGITS, number.toString().length() - DIGITS), -printed.scale());
        this.slack = BigInteger.TEN.pow(lost).shiftRight(1);
        this.charset = national ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    /** Whether a number is of the size that printable text gives. */
    static boolean isLikely(BigDecimal printed) {
        int bits = printed.toBigInteger().bitLength();
        return printed.signum() > 0 && bits > Byte.SIZE * BYTES - 3 && bits <= Byte.SIZE * BYTES;
    }

    /** Whether Oracle would store this number for a text, padded with zeros or, as a CHAR may be, with blanks. */
    boolean matches(String text) {
        return isNear(text.getBytes(charset)) || isNear((text + " ".repeat(BYTES)).getBytes(charset));
    }

    private boolean isNear(byte[] bytes) {
        return new BigInteger(1, Arrays.copyOf(bytes, BYTES))
                        .subtract(number)
                        .abs()
                        .compareTo(slack)
                <= 0;
    }

    /** Whether it was printed with fewer digits than Oracle keeps. */
    boolean isCoarse() {
        return surviving() < FULL_BYTES - 1;
    }

    private int surviving() {
        return BYTES - (slack.shiftLeft(1).bitLength() + Byte.SIZE - 1) / Byte.SIZE;
    }

    /** The text, if it ends before the bytes that survive do. */
    @Nullable
    String whole() {
        return shortest(surviving() - 1);
    }

    /** The text as far as it survives; null if the number is that of no text. */
    @Nullable
    String start() {
        String fitting = shortest(surviving());
        return fitting != null ? fitting : leading(number, surviving());
    }

    private @Nullable String shortest(int most) {
        for (int count = 1; count <= most; count++) {
            String text = leading(number.add(slack), count);
            if (text != null && matches(text)) {
                return text;
            }
        }
        return null;
    }

    private @Nullable String leading(BigInteger of, int count) {
        if (count < 1 || of.signum() <= 0 || of.bitLength() > Byte.SIZE * BYTES) {
            return null;
        }
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++) {
            bytes[i] = of.shiftRight(Byte.SIZE * (BYTES - 1 - i)).byteValue();
        }
        return Raw.decode(bytes, charset, true) instanceof Value.Text text ? text.text() : null;
    }
}
