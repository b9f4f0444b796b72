package jce.core.internal.query;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Values by the id of a source or plan node. Nearly every id is small enough to be an index. */
public final class IdMap<V> {
    private static final int SMALL = 64;
    private static final Object[] NONE = {};

    private @Nullable Object[] small = NONE;
    private Map<Integer, V> large = Map.of();

    @SuppressWarnings("unchecked") // Only put writes the array.
    public @Nullable V get(int id) {
        return id >= 0 && id < small.length ? (V) small[id] : large.isEmpty() ? null : large.get(id);
    }

    public V getOrDefault(int id, V otherwise) {
        V value = get(id);
        return value == null ? otherwise : value;
    }

    /** The value for an id, which is made and kept if there is none. */
    public V getOrAdd(int id, Supplier<V> maker) {
        V value = get(id);
        if (value == null) {
            value = maker.get();
            put(id, value);
        }
        return value;
    }

    public void put(int id, V value) {
        if (id < 0 || id >= SMALL) {
            large = large.isEmpty() ? new HashMap<>() : large;
            large.put(id, value);
            return;
        } else if (id >= small.length) {
            Object[] grown = new Object[id < 12 ? 12 : SMALL];
            System.arraycopy(small, 0, grown, 0, small.length);
            small = grown;
        }
        small[id] = value;
    }
}
