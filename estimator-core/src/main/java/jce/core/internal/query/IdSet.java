package jce.core.internal.query;

import java.util.AbstractSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Ids of sources or plan nodes, in the order added. None can be removed. Planning makes and compares many such sets, and
 * nearly every id is small enough to be one bit of a word.
 */
public final class IdSet extends AbstractSet<Integer> {
    private int size;
    private long small;

    /** The ids in order, a byte each, for as long as they are few and small. */
    private long packed;

    private int @Nullable [] ids;
    private @Nullable Set<Integer> large;

    /** A set that starts with one id. */
    public static IdSet of(int id) {
        IdSet set = new IdSet();
        set.addId(id);
        return set;
    }

    private static boolean isSmall(int id) {
        return id >= 0 && id < Long.SIZE;
    }

    @Override
    public boolean add(Integer id) {
        return addId(id);
    }

    private boolean addId(int id) {
        if (isSmall(id)) {
            if ((small & (1L << id)) != 0) {
                return false;
            }
            small |= 1L << id;
        } else {
            large = large == null ? new HashSet<>() : large;
            if (!large.add(id)) {
                return false;
            }
        }
        if (ids == null && isSmall(id) && size < Long.BYTES) {
            packed |= (long) id << (Byte.SIZE * size);
        } else {
            withRoom()[size] = id;
        }
        size++;
        return true;
    }

    private int[] withRoom() {
        if (ids == null || size == ids.length) {
            int[] grown = new int[2 * size + 2];
            for (int i = 0; i < size; i++) {
                grown[i] = idAt(i);
            }
            ids = grown;
        }
        return ids;
    }

    private int idAt(int index) {
        return ids == null ? (byte) (packed >>> (Byte.SIZE * index)) : ids[index];
    }

    @Override
    public boolean addAll(Collection<? extends Integer> others) {
        if (!(others instanceof IdSet set)) {
            return super.addAll(others);
        }
        int before = size;
        for (int i = 0; i < set.size; i++) {
            addId(set.idAt(i));
        }
        return size > before;
    }

    @Override
    public boolean contains(@Nullable Object other) {
        return other instanceof Integer id
                && (isSmall(id) ? (small & (1L << id)) != 0 : large != null && large.contains(id));
    }

    @Override
    public boolean containsAll(Collection<?> others) {
        if (others instanceof IdSet set && set.large == null) {
            return (set.small & ~small) == 0;
        }
        return super.containsAll(others);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Iterator<Integer> iterator() {
        return new Iterator<>() {
            private int next;

            @Override
            public boolean hasNext() {
                return next < size;
            }

            @Override
            public Integer next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return idAt(next++);
            }
        };
    }
}
