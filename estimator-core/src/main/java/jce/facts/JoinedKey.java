package jce.facts;

/**
 * An index, primary key or column group that has some of its table's join columns, within other facts.
 *
 * @param key the key
 * @param alias its table's alias
 * @param joined how many of its columns are join columns
 * @param joinColumns how many join columns its table has
 */
public record JoinedKey(TableKey key, String alias, int joined, int joinColumns) {
    /** How many columns the key has. */
    public int size() {
        return key.columns().size();
    }
}
