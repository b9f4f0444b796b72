package jce.analysis.data.text;

/** The order of day, month and year in a date. */
enum DateOrder {
    DMY("DD/MM/RRRR"),
    MDY("MM/DD/RRRR"),
    YMD("RRRR/MM/DD");

    /** An Oracle format with this order. */
    final String mask;

    DateOrder(String mask) {
        this.mask = mask;
    }
}
