package jce.cli.view;

/**
 * A report in one format, written as its parts arrive. Closing it ends the document.
 *
 * @param <V> the view of one part, such as an estimate
 */
public interface Report<V> extends AutoCloseable {
    void add(V view);

    /** Adds errors and warnings. Text leaves them to standard error, which the reader of a file does not see. */
    default void addProblems(Problems problems) {}

    /** Adds what {@code --summary} asks for, after the last part. A report that has no form for it leaves it out. */
    default void rank(SummaryView summary) {}

    /** Adds the SQL*Plus script that advice ends with; it is empty if there is nothing to change. */
    default void endWith(String script) {}

    @Override
    default void close() {}

    /**
     * A report that ends with a summary.
     *
     * @param <S> the view of the summary
     */
    interface WithSummary<V, S> extends Report<V> {
        /** Adds the summary, after the last part. */
        void summarize(S summary);
    }
}
