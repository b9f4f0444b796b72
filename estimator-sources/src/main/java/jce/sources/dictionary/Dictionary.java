package jce.sources.dictionary;

import java.util.List;
import jce.sources.harvest.FoundTable;
import jce.sources.harvest.Harvest;

/** Works out what the result sets say. */
public final class Dictionary {
    private Dictionary() {}

    /** The tables that the result sets describe. */
    public static List<FoundTable> tables(Harvest harvest) {
        return List.of();
    }
}
