package jce.benchmarks;

/** The workload: tables T1, T2 and so on, each joined to the next, with a filter on the first. */
final class Chain {
    private Chain() {}

    static int rows(int table) {
        return 1000 * table;
    }

    static String tables(int count) {
        StringBuilder script = new StringBuilder();
        for (int table = 1; table <= count; table++) {
            script.append("table t").append(table).append(" rows ").append(rows(table));
            script.append(" (id ndv ").append(rows(table)).append(", parent ndv 1000, kind ndv 10);\n");
        }
        return script.toString();
    }

    static String sql(int tables) {
        return sql(tables, 7);
    }

    /** The query, with this literal in its filter. */
    static String sql(int tables, int kind) {
        StringBuilder sql = new StringBuilder("select t1.id from t1");
        for (int table = 2; table <= tables; table++) {
            sql.append(" join t").append(table).append(" on t").append(table);
            sql.append(".parent = t").append(table - 1).append(".id");
        }
        return sql.append(" where t1.kind = ").append(kind).toString();
    }

    static String script(int tables, int estimates) {
        return tables(tables) + ("estimate " + sql(tables) + ";\n").repeat(estimates);
    }
}
