package jce.rules.internal.run;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.lang.runtime.ObjectMethods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import jce.core.internal.consult.OnDemand;
import jce.facts.Column;
import jce.facts.Equality;
import jce.facts.Fact;
import org.jspecify.annotations.Nullable;

/** Compares the facts of one record type as a record would, but without its suppliers and an equality's literal. */
final class FactValues {
    private static final Map<Class<?>, FactValues> KNOWN = new ConcurrentHashMap<>();
    private static final Supplier<Object> NOTHING = new OnDemand<>(Object::new);

    private final Class<?> type;
    private final MethodHandle hashing;
    private final MethodHandle equality;

    private FactValues(Class<?> type) {
        this.type = type;
        this.hashing = generated("hashCode").asType(MethodType.methodType(int.class, Object.class));
        this.equality = generated("equals").asType(MethodType.methodType(boolean.class, Object.class, Object.class));
    }

    static FactValues of(Class<?> type) {
        return KNOWN.computeIfAbsent(type, FactValues::new);
    }

    private boolean isCompared(RecordComponent part) {
        return part.getType() != Supplier.class
                && !(type == Equality.class && part.getName().equals("value"));
    }

    private MethodHandle generated(String method) {
        try {
            List<String> names = new ArrayList<>();
            List<MethodHandle> accessors = new ArrayList<>();
            for (RecordComponent part : type.getRecordComponents()) {
                if (isCompared(part)) {
                    names.add(part.getName());
                    accessors.add(MethodHandles.lookup().unreflect(part.getAccessor()));
                }
            }
            return (MethodHandle) ObjectMethods.bootstrap(
                    MethodHandles.lookup(),
                    method,
                    MethodHandle.class,
                    type,
                    String.join(";", names),
                    accessors.toArray(MethodHandle[]::new));
        } catch (Throwable e) {
            throw failure(e);
        }
    }

    private RuntimeException failure(Throwable cause) {
        if (cause instanceof Error error) {
            throw error;
        }
        return new IllegalStateException("cannot read the fact " + type, cause);
    }

    Key key(Fact fact) {
        return new Key(fact);
    }

    /** A fact that equals any other with the same values. */
    final class Key {
        private final Object fact;
        private final int hash;

        private Key(Object fact) {
            this.fact = fact;
            try {
                this.hash = (int) hashing.invokeExact(fact);
            } catch (Throwable e) {
                throw failure(e);
            }
        }

        /** An equal key that does not hold on to a whole estimate, as a fact's suppliers do. */
        Key toKeep() {
            RecordComponent[] parts = type.getRecordComponents();
            @Nullable Object[] values = new Object[parts.length];
            try {
                for (int i = 0; i < parts.length; i++) {
                    values[i] = parts[i].getType() == Supplier.class
                            ? NOTHING
                            : withoutDetails(parts[i].getAccessor().invoke(fact));
                }
                Class<?>[] types =
                        Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new);
                return new Key(type.getConstructor(types).newInstance(values));
            } catch (ReflectiveOperationException e) {
                throw failure(e);
            }
        }

        @Override
        public boolean equals(@Nullable Object other) {
            try {
                return other instanceof Key key && (boolean) equality.invokeExact(fact, key.fact);
            } catch (Throwable e) {
                throw failure(e);
            }
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private static @Nullable Object withoutDetails(@Nullable Object value) {
        if (value instanceof Column c) {
            return new Column(
                    c.table(),
                    c.alias(),
                    c.name(),
                    c.type(),
                    c.tableRows(),
                    c.hasNdv(),
                    c.ndv(),
                    c.nulls(),
                    c.notNull(),
                    c.hasRange(),
                    c.histogram(),
                    c.partialHistogram(),
                    c.userStats());
        }
        return value instanceof List<?> list
                ? list.stream().map(FactValues::withoutDetails).toList()
                : value;
    }
}
