package jce.core.internal.value;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextOrderTest {
    /** An emoji's bytes come after those of a full-width letter, though its surrogates come before. */
    private static final List<String> TEXTS = List.of("", "a", "a ", "ab", "B", "é", "日", "Ａ", "😀", "😁", "a😀", "aＡ");

    @Test
    void textsAreInTheOrderOfTheirBytes() {
        for (String one : TEXTS) {
            for (String other : TEXTS) {
                assertThat(Integer.signum(new Value.Text(one).compareTo(new Value.Text(other))))
                        .as("%s to %s", one, other)
                        .isEqualTo(Integer.signum(Arrays.compareUnsigned(one.getBytes(UTF_8), other.getBytes(UTF_8))));
            }
        }
    }
}
