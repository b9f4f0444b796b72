package jce.core.internal.parallel;

/** Something that gets ready on another thread, such as a rule set's engine. Whoever uses it before then waits. */
public interface Starting {
    boolean isReady();
}
