package jce.core.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IdMapTest {
    private static final List<Integer> IDS = List.of(-1, 0, 1, 11, 12, 63, 64, 1_000_000);

    @Test
    void behavesAsAHashMap() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            IdMap<Integer> map = new IdMap<>();
            Map<Integer, Integer> expected = new HashMap<>();
            for (int left = random.nextInt(8); left > 0; left--) {
                int id = IDS.get(random.nextInt(IDS.size()));
                int value = left;
                if (random.nextBoolean()) {
                    map.put(id, value);
                    expected.put(id, value);
                } else {
                    assertThat(map.getOrAdd(id, () -> value)).isEqualTo(expected.computeIfAbsent(id, unused -> value));
                }
            }
            IDS.forEach(id -> assertThat(map.get(id)).isEqualTo(expected.get(id)));
        }
    }
}
