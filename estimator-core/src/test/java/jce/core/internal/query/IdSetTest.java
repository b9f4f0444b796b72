package jce.core.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class IdSetTest {
    private static final List<Integer> IDS = List.of(-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 63, 64, 65, 128, 1_000_000);

    @Test
    void behavesAsALinkedHashSet() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            Set<Integer> one = new IdSet();
            Set<Integer> other = new IdSet();
            Set<Integer> expectedOne = fill(one, random);
            Set<Integer> expectedOther = fill(other, random);
            assertThat(one.containsAll(other)).isEqualTo(expectedOne.containsAll(expectedOther));
            assertThat(one.addAll(other)).isEqualTo(expectedOne.addAll(expectedOther));
            assertThat(List.copyOf(one)).isEqualTo(List.copyOf(expectedOne));
            IDS.forEach(id -> assertThat(one.contains(id)).isEqualTo(expectedOne.contains(id)));
        }
    }

    private static Set<Integer> fill(Set<Integer> set, Random random) {
        Set<Integer> expected = new LinkedHashSet<>();
        for (int left = random.nextInt(16); left > 0; left--) {
            int id = IDS.get(random.nextInt(IDS.size()));
            assertThat(set.add(id)).isEqualTo(expected.add(id));
        }
        return expected;
    }
}
