package jce.importer.collect;

import java.util.Locale;

/** The result sets that are collected. A spool names each by its {@link #label}. */
enum Part {
    RELEASE("the release"),
    CHARACTER_SET("the database's character set"),
    CLIENT_CHARACTERS("the check of the client's character set"),
    PARAMETERS("the changed optimizer parameters"),
    FIX_CONTROLS("the changed fix controls"),
    SQL_TEXT("the statement's full text"),
    PLAN("the plan"),
    NOT_FOUND("the check that the tables exist"),
    TABLES("the tables"),
    COLUMNS("the columns"),
    HISTOGRAMS("the histograms' endpoints"),
    INDEXES("the indexes"),
    INDEX_COLUMNS("the indexes' columns"),
    EXTENSIONS("the extended statistics"),
    VIRTUAL_COLUMNS("the expressions of virtual columns"),
    CONSTRAINTS("the constraints"),
    CONSTRAINT_COLUMNS("the constraints' columns"),
    PARTITIONING("how tables are partitioned"),
    PARTITION_KEYS("the partition keys"),
    PARTITIONS("the partitions"),
    PARTITION_COLUMNS("the partitions' column statistics"),
    PARTITION_HISTOGRAMS("the endpoints of the partitions' histograms"),
    VIEWS("the views' text"),
    SYNONYMS("the synonyms");

    private final String contents;

    Part(String contents) {
        this.contents = contents;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What it holds, for a message. */
    String contents() {
        return contents;
    }

    /** Whether an import needs it. */
    boolean isRequired() {
        return this == PLAN || this == TABLES || this == COLUMNS;
    }
}
